//! Countries and languages, as `lc` and `appearance.locale` name them.

use crate::text::{find_word, split, words};

/// ISO 3166-1, and PayPal's own C2 (China worldwide) and XC (anywhere).
const COUNTRIES: &str = "AD AE AF AG AI AL AM AN AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY BZ \
    C2 CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR \
    GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP \
    KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ \
    NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW \
    SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ \
    UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS XC YE YT ZA ZM ZW";

/// The languages that the guide lists for buttons, in the order of the label tables.
pub(crate) const LANGUAGES: &str = "en de es fr it ja nl pl zh";

/// Countries with a language besides English, which all have. The default comes first.
const SPOKEN: [&str; 18] = [
    "AT de",
    "BE en nl fr",
    "C2 en zh",
    "CA en fr",
    "CH de fr",
    "CN zh",
    "DE de",
    "ES es",
    "FR fr",
    "HK zh",
    "IT it",
    "JP ja",
    "MX es",
    "NL nl",
    "PL pl",
    "TW zh",
    "US en fr es zh",
    "XC en fr es zh",
];

#[derive(Clone, Copy, Default)]
pub(crate) struct Locale<'a> {
    language: Option<&'a str>,
    pub(crate) country: Option<&'static str>,
}

pub(crate) fn country(code: &str) -> Option<&'static str> {
    find_word(COUNTRIES, code)
}

impl<'a> Locale<'a> {
    /// Reads `US`, `en`, `en_US` or `en-US`.
    pub(crate) fn parse(text: &'a str) -> Option<Self> {
        if let Some((language, region)) = split(text, b'_').or_else(|| split(text, b'-')) {
            let is_language = language.len() == 2 && language.bytes().all(|letter| letter.is_ascii_alphabetic());
            return is_language.then_some(Self { language: Some(language), country: Some(country(region)?) });
        }
        let locale = Self { language: find_word(LANGUAGES, text), country: country(text) };
        (locale.language.is_some() || locale.country.is_some()).then_some(locale)
    }

    /// The languages that PayPal offers in this country, other than English.
    pub(crate) fn offered(self) -> &'static str {
        let row = SPOKEN.iter().find(|row| row.get(..2) == self.country);
        row.and_then(|row| row.get(3..)).unwrap_or("en")
    }

    /// Whether one of the guide's languages is asked for in a country that does not have it.
    /// PayPal has added languages since, so any other gets the benefit of the doubt.
    pub(crate) fn is_mismatched(self) -> bool {
        let language = self.listed_language().unwrap_or("en");
        self.country.is_some() && language != "en" && find_word(self.offered(), language).is_none()
    }

    /// Which of [`LANGUAGES`] is meant, if any.
    pub(crate) fn listed_language(self) -> Option<&'static str> {
        find_word(LANGUAGES, self.language.or(words(self.offered()).next())?)
    }
}
