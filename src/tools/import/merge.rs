//! Leaves one field for each name: radio buttons become a menu, and repeats must agree.

use std::collections::HashMap;

use super::report::Report;
use super::template::MASK;
use super::written::{Widget, WrittenField};
use crate::defects::VARIABLE_SENT_TWICE;
use crate::form::Entry;
use crate::text::excerpt;
use crate::variables::{Key, Kind, Var};

pub(super) fn merge(fields: Vec<WrittenField>, is_open: bool, report: &mut Report) -> Vec<WrittenField> {
    let mut places = HashMap::new();
    let mut namesakes: Vec<Vec<WrittenField>> = Vec::new();
    for field in fields {
        if field.name.contains(MASK) || field.widget == Widget::Submit && Key::parse(&field.name).is_none() {
            continue;
        }
        let place = *places.entry(field.name.clone()).or_insert(namesakes.len());
        if place == namesakes.len() {
            namesakes.push(Vec::new());
        }
        namesakes[place].push(field);
    }
    let one_of = |fields: Vec<WrittenField>| {
        let (choices, others): (Vec<_>, Vec<_>) = fields
            .into_iter()
            .partition(|field| matches!(field.widget, Widget::Radio | Widget::Checkbox | Widget::Submit));
        menu_of(&choices).into_iter().chain(others).reduce(|kept, next| settle(kept, next, is_open, report))
    };
    namesakes.into_iter().filter_map(one_of).collect()
}

fn menu_of(choices: &[WrittenField]) -> Option<WrittenField> {
    let (first, last) = (choices.first()?, choices.last()?);
    // If no text follows the last one, each is labelled by the text before it, which the scan may
    // have taken for the caption of its neighbour.
    let labels_come_first = last.caption.is_empty() && !first.label.is_empty();
    let label = |at: usize| match &choices[at] {
        choice if !labels_come_first => &choice.caption,
        choice if choice.label.is_empty() && at > 0 => &choices[at - 1].caption,
        choice => &choice.label,
    };
    let mut entries: Vec<_> = choices
        .iter()
        .enumerate()
        .map(|(at, choice)| Entry { value: choice.value.clone(), label: label(at).clone() })
        .collect();
    let chosen = choices
        .iter()
        .rfind(|choice| choice.is_submitted)
        .or(Some(first).filter(|first| first.widget == Widget::Submit));
    // The blank entry stands for sending nothing, which a checkbox always allows.
    if chosen.is_none() || first.widget == Widget::Checkbox {
        entries.insert(0, Entry::default());
    }
    let value = chosen.map(|choice| choice.value.clone()).unwrap_or_default();
    let label = if labels_come_first { String::new() } else { first.label.clone() };
    Some(WrittenField { widget: Widget::Select(entries), value, label, ..first.clone() })
}

/// Which of two fields with one name stands for both.
fn settle(kept: WrittenField, next: WrittenField, is_open: bool, report: &mut Report) -> WrittenField {
    // A template's branches may each set it.
    if is_open && kept.value != next.value || kept.value.contains(MASK) || next.value.contains(MASK) {
        return WrittenField { value: MASK.into(), ..kept };
    }
    if kept.value.is_empty() && kept.widget == Widget::Hidden {
        return next;
    }
    let is_blank = next.value.is_empty() || kept.value.is_empty();
    if next.widget == Widget::TextBox || !is_blank && next.value != kept.value {
        let is_vital = |key: Key| {
            key.var == Var::Cmd || matches!(key.kind(), Kind::Payee | Kind::ButtonId) || key.kind().decides_charge()
        };
        let conflicts = !is_blank && next.value != kept.value && Key::parse(&next.name).is_some_and(is_vital);
        report.on(&next, &VARIABLE_SENT_TWICE, &[&excerpt(&kept.value)]).tolerated_if(!conflicts);
    }
    if kept.value.is_empty() && next.widget == Widget::Hidden {
        WrittenField { value: next.value, ..kept }
    } else {
        kept
    }
}
