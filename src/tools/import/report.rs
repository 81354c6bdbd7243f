//! A button's findings, each with its offset in the page.

use super::written::WrittenField;
use crate::Finding;
use crate::defects::Defect;
use crate::finding::Findings;

pub(super) struct Report {
    /// Where the button starts, for findings that are about no one field.
    start: usize,
    pub(super) findings: Findings,
    pub(super) offsets: Vec<usize>,
}

impl Report {
    pub(super) fn new(start: usize) -> Self {
        Self { start, findings: Findings::default(), offsets: Vec::new() }
    }

    /// Takes in a finding of the rules. Its path would point into a Button, which a page does not have.
    pub(super) fn push(&mut self, at: Option<usize>, finding: Finding) {
        self.offsets.push(at.unwrap_or(self.start));
        self.findings.push(finding).path = None;
    }

    pub(super) fn add_at(
        &mut self,
        at: usize,
        defect: &Defect,
        name: &str,
        value: &str,
        details: &[&str],
    ) -> &mut Finding {
        self.offsets.push(at);
        let finding = self.findings.add_about(defect, name, value, details);
        finding.variable = (!name.is_empty()).then(|| name.into());
        finding
    }

    pub(super) fn add(&mut self, defect: &Defect, name: &str, value: &str, details: &[&str]) -> &mut Finding {
        self.add_at(self.start, defect, name, value, details)
    }

    pub(super) fn on(&mut self, field: &WrittenField, defect: &Defect, details: &[&str]) -> &mut Finding {
        self.add_at(field.at, defect, &field.name, &field.value, details)
    }
}
