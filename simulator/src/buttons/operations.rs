//! The seven operations.

use super::{
    inventory, markup,
    model::{Answer, Button, Call, Code, Operation, Row},
    problems::{Problems, Report, problem},
    rules,
    store::Store,
};
use crate::{merchant::Merchant, time::Clock};
use jiff::Timestamp;
use std::cmp::Reverse;

const MAX_ROWS: usize = 100;

pub(super) fn carry_out(call: Call, store: &mut Store, clock: &mut Clock, url: &str) -> Result<Answer, Problems> {
    if call.user.is_empty() || call.password.is_empty() || call.password == "wrong" {
        return Err(problem(10002, "The credentials are missing or wrong.").into());
    }
    let version: f64 = call.version.parse().map_err(|_| problem(10006, "The version is missing or no number."))?;
    let operation = call.operation.ok_or(problem(81002, "The simulator does not know this method."))?;
    let (merchant, id) = (Merchant::for_subject(&call.subject), call.id);

    match operation {
        Operation::Create(draft) => {
            let button = rules::accept(draft, &merchant, version)?;
            create(button, merchant, store, clock, url).map(Answer::Code)
        }
        Operation::Update(mut draft) => {
            let saved = store.owned(&id, &merchant)?;
            rules::keep_what_is_fixed(&mut draft, &saved.button)?;
            saved.button = rules::accept(draft, &merchant, version)?;
            saved.modified = clock.tick();
            Ok(Answer::Code(markup::hosted(&saved.button, &id, url)))
        }
        Operation::SetStatus(status) => {
            store.owned(&id, &merchant)?;
            if status != "DELETE" {
                return Err(problem(11993, "The only status that can be set is DELETE.").into());
            }
            store.delete(&id);
            Ok(Answer::Done)
        }
        Operation::Details => {
            let button = &store.owned(&id, &merchant)?.button;
            Ok(Answer::Details(markup::hosted(button, &id, url), button.clone()))
        }
        Operation::Search { start, end } => search(store, &merchant, &start, &end),
        Operation::SetInventory(change) => {
            let saved = store.owned(&id, &merchant)?;
            saved.inventory = Some(inventory::apply(change, &saved.button, saved.inventory.as_ref())?);
            Ok(Answer::Done)
        }
        Operation::GetInventory => {
            let saved = store.owned(&id, &merchant)?;
            inventory::check_kind(&saved.button)?;
            let inventory = saved.inventory.clone().ok_or(problem(11991, "This button tracks no stock or cost."))?;
            Ok(Answer::Inventory(id, inventory))
        }
    }
}

fn create(button: Button, owner: Merchant, store: &mut Store, clock: &mut Clock, url: &str) -> Result<Code, Problems> {
    Ok(match button.code.as_str() {
        "CLEARTEXT" => markup::clear_text(&button, url),
        "ENCRYPTED" => markup::encrypted(&button, &store.seal(&button), url),
        "TOKEN" => markup::hosted(&button, &store.issue_token(&button), url),
        _ => {
            if store.room(&owner) == 0 {
                return Err(problem(10001, "An account holds at most 1,000 hosted buttons.").into());
            }
            markup::hosted(&button, &store.host(button.clone(), owner, clock.tick()), url)
        }
    })
}

fn search(store: &Store, merchant: &Merchant, start: &str, end: &str) -> Result<Answer, Problems> {
    let second = |date: &str| date.parse().map(Timestamp::as_second).ok();
    let mut report = Report::default();
    report.refuse_if(start.is_empty(), 11997, "A search needs a start date.");
    report.refuse_if(!start.is_empty() && second(start).is_none(), 11998, "The start date cannot be read.");
    report.refuse_if(!end.is_empty() && second(end).is_none(), 11999, "The end date cannot be read.");
    report.finish()?;

    let period = second(start).unwrap_or(i64::MIN)..=second(end).unwrap_or(i64::MAX);
    let mut rows: Vec<Row> = store
        .of(merchant)
        .filter(|(_, saved)| period.contains(&saved.modified.as_second()))
        .map(|(id, saved)| Row {
            id: id.clone(),
            kind: saved.button.kind.clone(),
            item_name: saved.button.fields().get("item_name").into(),
            modified: saved.modified,
        })
        .collect();
    rows.sort_by_key(|row| Reverse(row.modified));
    let overflow = rows.len() > MAX_ROWS;
    rows.truncate(MAX_ROWS);
    Ok(Answer::Found { rows, overflow })
}
