use std::fmt;

use serde::Serialize;

use crate::Finding;
use crate::defects::Defect;
use crate::finding::Findings;
use crate::text::join;

/// A refusal to use something that has an error among its findings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ButtonError {
    message: String,
    findings: Vec<Finding>,
}

impl ButtonError {
    pub(crate) fn new(findings: Vec<Finding>) -> Self {
        const ERRORS_IN_MESSAGE: usize = 5;
        let mut message = String::new();
        for (count, error) in findings.iter().filter(|finding| finding.is_error()).enumerate() {
            if count == ERRORS_IN_MESSAGE {
                message.push_str("\nThe findings list further errors.");
                break;
            }
            message = join(&[&message, if count == 0 { "" } else { "\n" }, &error.message]);
        }
        Self { message, findings }
    }

    /// A refusal for one defect.
    pub(crate) fn of(defect: &Defect, details: &[&str]) -> Self {
        let mut findings = Findings::default();
        findings.add(defect, details);
        Self::new(findings.0)
    }

    #[cfg(target_arch = "wasm32")]
    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// All findings, warnings and notices included.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// All findings, by value.
    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }
}

impl fmt::Display for ButtonError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for ButtonError {}
