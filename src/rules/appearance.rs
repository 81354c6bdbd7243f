//! The choices of `appearance`, which never reach PayPal.

use super::Check;
use super::contacts::web_host;
use crate::Appearance;
use crate::defects::{IMAGE_INVALID, LANGUAGE_UNAVAILABLE};
use crate::finding::Findings;
use crate::form::{Field, Form, Origin};
use crate::locale::{LANGUAGES, Locale};
use crate::markup::is_classic;
use crate::text::listed;

pub(crate) fn check_appearance(appearance: &Appearance, findings: &mut Findings) {
    if let Some(image) =
        appearance.image.as_deref().filter(|image| !is_classic(image) && web_host(image.trim()).is_none())
    {
        findings.add_about(&IMAGE_INVALID, "", image, &[]).at("appearance.image");
    }
    let Some(locale) = &appearance.locale else { return };
    if Locale::parse(locale).and_then(Locale::listed_language).is_none() {
        findings.add_about(&LANGUAGE_UNAVAILABLE, "", locale, &[&listed(LANGUAGES)]).at("appearance.locale");
        return;
    }
    let first = findings.0.len();
    let field = Field::hidden("The locale".into(), locale.clone(), Origin("appearance.locale", [0; 3]));
    Check { form: &Form::default(), findings }.locale(&field, locale);
    findings.0.iter_mut().skip(first).for_each(|finding| finding.variable = None);
}
