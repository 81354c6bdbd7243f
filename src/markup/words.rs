//! What the buyer reads, in the nine languages of PayPal's buttons.

use crate::Appearance;
use crate::ButtonType::{self, *};
use crate::form::Form;
use crate::locale::{LANGUAGES, Locale};
use crate::period::Unit;
use crate::text::{join, split, words};
use crate::variables::Var;

/// A row for each of [`LANGUAGES`]: eleven buttons in the order of [`ButtonType`], four labels, then
/// four units of time, alone and after a number.
const PHRASES: [&str; 9] = [
    "Buy now|Add to cart|View cart|Check out|Donate|Subscribe|Unsubscribe|Buy gift certificate|Set up automatic billing|Pay in installments|Pay with PayPal|\
     Amount|Quantity|Monthly limit|Option|day|week|month|year|days|weeks|months|years",
    "Jetzt kaufen|In den Warenkorb|Warenkorb ansehen|Zur Kasse|Spenden|Abonnieren|Abo kündigen|Gutschein kaufen|Automatische Zahlung einrichten|In Raten zahlen|Mit PayPal zahlen|\
     Betrag|Menge|Monatliches Limit|Option|Tag|Woche|Monat|Jahr|Tage|Wochen|Monate|Jahre",
    "Comprar ahora|Añadir al carrito|Ver carrito|Finalizar compra|Donar|Suscribirse|Cancelar suscripción|Comprar vale de regalo|Activar pagos automáticos|Pagar a plazos|Pagar con PayPal|\
     Importe|Cantidad|Límite mensual|Opción|día|semana|mes|año|días|semanas|meses|años",
    "Acheter|Ajouter au panier|Voir le panier|Passer au paiement|Faire un don|S’abonner|Se désabonner|Acheter un chèque-cadeau|Activer le paiement automatique|Payer en plusieurs fois|Payer avec PayPal|\
     Montant|Quantité|Plafond mensuel|Option|jour|semaine|mois|an|jours|semaines|mois|ans",
    "Compra ora|Aggiungi al carrello|Vedi carrello|Vai alla cassa|Dona|Abbonati|Annulla abbonamento|Acquista un buono regalo|Attiva i pagamenti automatici|Paga a rate|Paga con PayPal|\
     Importo|Quantità|Limite mensile|Opzione|giorno|settimana|mese|anno|giorni|settimane|mesi|anni",
    "今すぐ購入|カートに入れる|カートを見る|購入手続きへ|寄付する|定期購入する|定期購入を解約|ギフト券を購入|自動支払いを設定|分割で支払う|PayPalで支払う|\
     金額|数量|月額上限|オプション|日|週|月|年|日|週間|か月|年",
    "Nu kopen|In winkelwagen|Winkelwagen bekijken|Afrekenen|Doneren|Abonneren|Abonnement opzeggen|Cadeaubon kopen|Automatisch betalen instellen|In termijnen betalen|Betalen met PayPal|\
     Bedrag|Aantal|Maandlimiet|Optie|dag|week|maand|jaar|dagen|weken|maanden|jaar",
    "Kup teraz|Dodaj do koszyka|Zobacz koszyk|Do kasy|Przekaż darowiznę|Subskrybuj|Anuluj subskrypcję|Kup bon podarunkowy|Włącz płatności automatyczne|Zapłać w ratach|Zapłać przez PayPal|\
     Kwota|Ilość|Limit miesięczny|Opcja|dzień|tydzień|miesiąc|rok|dni|tyg.|mies.|l.",
    "立即购买|加入购物车|查看购物车|结账|捐赠|订阅|取消订阅|购买礼品券|设置自动付款|分期付款|使用PayPal付款|\
     金额|数量|每月限额|选项|天|周|月|年|天|周|个月|年",
];

#[derive(Clone, Copy)]
pub(crate) struct Words {
    pub(super) language: &'static str,
    phrases: &'static str,
}

impl Words {
    pub(crate) fn of(form: &Form, appearance: &Appearance) -> Self {
        let locale = appearance.locale.as_deref().or(form.value(Var::Lc)).and_then(Locale::parse);
        let language = locale.and_then(Locale::listed_language).unwrap_or("en");
        let row = words(LANGUAGES).position(|listed| listed == language);
        Self { language, phrases: row.and_then(|row| PHRASES.get(row)).unwrap_or(&"") }
    }

    pub(super) fn button(self, kind: Option<ButtonType>) -> &'static str {
        self.phrase(match kind {
            Some(PayNow | Hosted | Encrypted) | None => PayNow as usize,
            Some(kind) => kind as usize,
        })
    }

    pub(super) fn amount(self) -> &'static str {
        self.phrase(11)
    }

    pub(super) fn quantity(self) -> &'static str {
        self.phrase(12)
    }

    pub(super) fn monthly_limit(self) -> &'static str {
        self.phrase(13)
    }

    pub(super) fn option(self) -> &'static str {
        self.phrase(14)
    }

    /// A billing period: "month", "3 months".
    pub(crate) fn period(self, length: &str, unit: &str) -> String {
        let unit = Unit::of_letter(unit).map_or(0, |unit| unit as usize);
        if length == "1" { self.phrase(15 + unit).into() } else { join(&[length, " ", self.phrase(19 + unit)]) }
    }

    fn phrase(self, index: usize) -> &'static str {
        let rest = (0..index).fold(self.phrases, |rest, _| split(rest, b'|').map_or("", |(_, after)| after));
        split(rest, b'|').map_or(rest, |(phrase, _)| phrase)
    }
}
