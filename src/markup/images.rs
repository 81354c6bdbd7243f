//! The addresses of PayPal's classic button images.

use super::Words;
use crate::ButtonType::{self, *};
use crate::text::join;

pub(crate) fn is_classic(image: &str) -> bool {
    matches!(image, "classic" | "classic-small" | "classic-cards")
}

/// Where `appearance.image` points. Where PayPal has no such size, its large image stands in.
pub(super) fn url(image: &str, kind: Option<ButtonType>, words: Words) -> Option<String> {
    if !is_classic(image) {
        return Some(image.trim().into());
    }
    let (stem, has_small, cards) = match kind? {
        AddToCart => ("cart", true, "_LG"),
        ViewCart => ("viewcart", true, "_LG"),
        Unsubscribe => ("unsubscribe", true, "_LG"),
        Donate => ("donate", true, "CC_LG"),
        Subscribe => ("subscribe", true, "CC_LG"),
        GiftCertificate => ("gift", true, "CC_LG"),
        AutomaticBilling => ("auto_billing", false, "_CC_LG"),
        InstallmentPlan => ("installment_plan", false, "_LG"),
        BuyNow => ("buynow", true, "CC_LG"),
        CartUpload | PayNow | Hosted | Encrypted => ("paynow", true, "CC_LG"),
    };
    let size = match image {
        "classic-small" if has_small => "_SM",
        "classic-cards" => cards,
        _ => "_LG",
    };
    let folder = match words.language {
        // These two were only ever seen in English.
        _ if !has_small => "en_US",
        "de" => "de_DE/DE",
        "es" => "es_ES/ES",
        "fr" => "fr_FR/FR",
        "it" => "it_IT/IT",
        "ja" => "ja_JP/JP",
        "nl" => "nl_NL/NL",
        "pl" => "pl_PL/PL",
        "zh" if size == "CC_LG" => "zh_XC/C2",
        "zh" => "zh_XC",
        _ => "en_US",
    };
    Some(join(&["https://www.paypalobjects.com/", folder, "/i/btn/btn_", stem, size, ".gif"]))
}
