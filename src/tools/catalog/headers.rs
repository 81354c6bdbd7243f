//! What a header means, and which row holds the headers.

use super::table::Row;
use crate::money::Currency;
use crate::text::find_word;
use crate::variables::{self, Key, Kind, Var};

/// How many filled rows of titles and notes may stand above the headers.
pub(super) const SEARCHED_ROWS: usize = 100;
const LONGEST_HEADER: usize = 100;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Meaning {
    Variable(Key),
    /// `certain` is false for a plain Type, which may as well hold product categories.
    Type {
        certain: bool,
    },
    /// With its name, if the header gives that and the cells only the choices.
    Menu(Option<String>),
    TextBox,
    Label,
}

/// Of two headers with one meaning, the surer is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sureness {
    LastResort,
    Everyday,
    PayPal,
}

pub(super) struct Header {
    pub(super) meaning: Meaning,
    pub(super) sureness: Sureness,
    /// What the values are in: a currency sign or code, `%`, `kgs` or `lbs`. Often empty.
    pub(super) unit: String,
}

/// Everyday names, then those used only for want of a better column. In lower case, without spaces.
const NAMES: [(Var, &str, &str); 12] = [
    (
        Var::ItemName,
        "name productname title producttitle itemtitle nom nombre nome naam bezeichnung produktname artikelname",
        "product item article artikel produkt produit producto prodotto description",
    ),
    (
        Var::Amount,
        "price unitprice itemprice productprice regularprice retailprice sellingprice variantprice \
         preis prix precio prezzo prijs preço pris cena",
        "cost",
    ),
    (
        Var::ItemNumber,
        "sku productsku variantsku itemno itemcode productcode productnumber partnumber articlenumber artikelnummer",
        "id itemid productid code ref reference référence",
    ),
    (Var::CurrencyCode, "currency währung devise moneda valuta", ""),
    (Var::Quantity, "qty", ""),
    (Var::Shipping, "postage shippingcost shippingprice shippingfee versand versandkosten", ""),
    (Var::Handling, "handlingfee", ""),
    (Var::TaxRate, "vatrate", ""),
    (Var::Business, "paypalemail payee", ""),
    (Var::Return, "returnurl", ""),
    (Var::CancelReturn, "cancelurl", ""),
    (Var::NotifyUrl, "ipnurl", ""),
];

/// PayPal's names that mean something else in a product list, so count only as PayPal spells them.
const FALSE_FRIENDS: &str = "email country state city zip source display add upload subtotal image_url";
/// Words after a header that leave its meaning as it is. `Price (cents)` and `Price (old)` do not.
const FILLERS: &str = "in en each per unit item incl inc including inkl vat tax mwst ttc required optional";

impl Header {
    pub(super) fn read(text: &str) -> Option<Self> {
        if text.len() > LONGEST_HEADER {
            return None;
        }
        if let Some(name) = menu_name(text) {
            let meaning = Meaning::Menu(Some(name.into()));
            return Some(Self { meaning, sureness: Sureness::Everyday, unit: String::new() });
        }
        let spaced = text.to_lowercase().replace('%', " % ").replace('€', " € ").replace('£', " £ ");
        let is_gap = |character: char| character.is_whitespace() || "_-()[]/.:*#".contains(character);
        let words: Vec<&str> = spaced.split(is_gap).filter(|word| !word.is_empty()).collect();
        (1..=words.len()).rev().find_map(|length| {
            let (meaning, sureness) = meaning_of(&words[..length], text)?;
            Self { meaning, sureness, unit: String::new() }.qualified_by(&words[length..])
        })
    }

    fn qualified_by(mut self, words: &[&str]) -> Option<Self> {
        let key = self.key();
        let kind = key.map_or(Kind::Text, Key::kind);
        for &word in words.iter().filter(|word| find_word(FILLERS, word).is_none()) {
            let unit = match (kind, word) {
                (Kind::Weight, "kg" | "kgs") => "kgs",
                (Kind::Weight, "lb" | "lbs") => "lbs",
                (_, "%") if kind == Kind::Rate || key == Some(Var::Tax.into()) => "%",
                _ if kind.is_money() && is_sign(word) => word,
                _ => return None,
            };
            self.unit = format!("{} {unit}", self.unit).trim().into();
        }
        Some(self)
    }

    pub(super) fn key(&self) -> Option<Key> {
        if let Meaning::Variable(key) = self.meaning { Some(key) } else { None }
    }

    pub(super) fn is_price(&self) -> bool {
        self.key().is_some_and(|key| key.kind() == Kind::Price)
    }
}

pub(super) fn is_sign(word: &str) -> bool {
    !word.trim().is_empty() && Currency::all().any(|currency| currency.has_sign(word))
}

/// `Size`, of `Menu: Size`.
fn menu_name(text: &str) -> Option<&str> {
    let (word, name) = text.split_once(':')?;
    find_word("menu option options", word.trim()).map(|_| name.trim()).filter(|name| !name.is_empty())
}

fn meaning_of(words: &[&str], written: &str) -> Option<(Meaning, Sureness)> {
    let joined = words.concat();
    let is_joined = |name: &str| name.bytes().filter(|&byte| byte != b'_').eq(joined.bytes());
    let own = Key::parse(&words.join("_"))
        .or_else(|| variables::all().find(|spec| is_joined(spec.name)).map(|spec| spec.var.into()));
    if let Some(key) = own {
        let name = key.name();
        let is_meant = find_word(FALSE_FRIENDS, &name).is_none()
            || written == name
            || name.contains('_') && written.eq_ignore_ascii_case(&name);
        return is_meant.then_some((Meaning::Variable(key), Sureness::PayPal));
    }
    for (var, everyday, last_resort) in NAMES {
        for (names, sureness) in [(everyday, Sureness::Everyday), (last_resort, Sureness::LastResort)] {
            if find_word(names, &joined).is_some() {
                return Some((Meaning::Variable(var.into()), sureness));
            }
        }
    }
    let meaning = match joined.trim_end_matches(|character: char| character.is_ascii_digit()) {
        "type" => Meaning::Type { certain: false },
        "buttontype" => Meaning::Type { certain: true },
        "menu" | "option" | "options" => Meaning::Menu(None),
        "textbox" => Meaning::TextBox,
        "buttonlabel" | "buttontext" => Meaning::Label,
        _ => return None,
    };
    Some((meaning, Sureness::Everyday))
}

fn headers(row: &Row) -> impl Iterator<Item = Header> {
    row.cells.iter().filter_map(|cell| Header::read(&cell.text))
}

/// How many of the row's cells are headers.
pub(super) fn known(row: &Row) -> usize {
    headers(row).count()
}

/// Whether the row names a price and something else, as no product or title does.
pub(super) fn is_full(row: &Row) -> bool {
    known(row) > 1 && headers(row).any(|header| header.is_price())
}

/// Which of the rows holds the headers: the first full one, or else the first of the best.
pub(super) fn find(rows: &[Row]) -> Option<usize> {
    let top = &rows[..rows.len().min(SEARCHED_ROWS)];
    let best = || (0..top.len()).rev().max_by_key(|&at| known(&top[at])).filter(|&at| known(&top[at]) > 0);
    top.iter().position(is_full).or_else(best)
}
