//! Which URLs lead to PayPal's checkout.

use crate::{ButtonType, Environment};

pub(super) const TYPOGRAPHIC_QUOTES: [char; 9] = ['“', '”', '„', '‟', '″', '‘', '’', '«', '»'];

#[derive(Clone, Default)]
pub(super) struct Address {
    pub(super) environment: Environment,
    pub(super) donate_page: bool,
    /// The type that an old path such as `/xclick/` stands for, in place of `cmd`.
    pub(super) implied: Option<ButtonType>,
    pub(super) flaw: Option<Flaw>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    TypographicQuotes,
    /// With no `https://`, a browser takes it for a page of the merchant's own site.
    NoScheme,
    /// The form is inside another, so browsers drop its tag and post its fields with the outer one.
    Nested,
    /// A template computes it, so only the fields can tell whether it is PayPal's.
    Computed,
}

impl Address {
    /// The address, and the rest of the URL, which holds its variables.
    pub(super) fn parse(url: &str) -> Option<(Self, &str)> {
        let trimmed = url.trim_ascii();
        let url = trimmed.trim_matches(TYPOGRAPHIC_QUOTES);
        let without_scheme = ["https://", "http://", "//"].iter().find_map(|scheme| after(url, scheme));
        let (host, path) = without_scheme.unwrap_or(url).split_once('/')?;
        let mut address = Self { environment: environment_of(host)?, ..Self::default() };
        if trimmed.starts_with(TYPOGRAPHIC_QUOTES) {
            address.flaw = Some(Flaw::TypographicQuotes);
        } else if without_scheme.is_none() {
            address.flaw = Some(Flaw::NoScheme);
        }

        let path = path
            .split_once('/')
            .filter(|(country, _)| country.len() == 2 || *country == "row")
            .map_or(path, |(_, rest)| rest);
        let page = |name| after(path, name).filter(|rest| rest.is_empty() || rest.starts_with(['/', '?', '#', '&']));
        let (rest, implied) = [
            ("cgi-bin/webscr", None),
            ("webscr", None),
            ("donate", Some(ButtonType::Donate)),
            ("xclick", Some(ButtonType::BuyNow)),
            ("subscriptions", Some(ButtonType::Subscribe)),
            ("cart", Some(ButtonType::AddToCart)),
        ]
        .into_iter()
        .find_map(|(name, implied)| Some((page(name)?, implied)))?;
        address.donate_page = implied == Some(ButtonType::Donate);
        address.implied = implied.filter(|_| !address.donate_page);
        Some((address, rest.trim_start_matches(['/', '?'])))
    }
}

fn after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    text.split_at_checked(start.len()).filter(|(found, _)| found.eq_ignore_ascii_case(start)).map(|(_, rest)| rest)
}

fn environment_of(host: &str) -> Option<Environment> {
    let host = host.strip_suffix(":443").unwrap_or(host);
    let host = after(host, "www.").or(after(host, "ipnpb.")).unwrap_or(host);
    let sandbox = after(host, "sandbox.");
    let ending = after(sandbox.unwrap_or(host), "paypal.")?;
    let country = after(ending, "com.").or(after(ending, "co.")).unwrap_or(ending);
    let is_paypal = ending.eq_ignore_ascii_case("com") || country.len() == 2 && !country.eq_ignore_ascii_case("me");
    is_paypal.then_some(if sandbox.is_some() { Environment::Sandbox } else { Environment::Live })
}
