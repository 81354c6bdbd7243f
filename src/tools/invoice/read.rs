//! The shape of an [`Invoice`].

use super::{Contact, Invoice, InvoiceBackEnd, InvoiceItem, InvoiceOptions, PostalAddress, spell_amount};
use crate::input::{Node, Place, Reader};
use crate::{ButtonError, Input};

fn keys(texts: &[&str], others: &[&str]) -> String {
    [texts, others].concat().join(" ")
}

impl Invoice {
    /// Reads an invoice, and spells its amounts PayPal's way. It fails only on a wrong shape;
    /// [`validate_invoice`](super::validate_invoice) judges the rest.
    pub fn from_input(input: Input) -> Result<Self, ButtonError> {
        let others = ["items", "taxCalculatedAfterDiscount", "merchantInfo", "billingInfo", "shippingInfo"];
        let keys = keys(Self::TEXT_KEYS, &others);
        let mut reader = Reader::default();
        let mut invoice = Self::default();
        reader.object(
            input.within_limits()?,
            &Place::Root("The invoice"),
            (&keys, 0),
            &mut |reader, key, node, place| match key {
                "items" => reader.list(node, place, &mut |reader, node, place| {
                    invoice.items.push(reader.invoice_item(node, place));
                }),
                "taxCalculatedAfterDiscount" => invoice.tax_calculated_after_discount = reader.flag(&node, place),
                "merchantInfo" => invoice.merchant_info = reader.contact(node, place),
                "billingInfo" => invoice.billing_info = reader.contact(node, place),
                "shippingInfo" => invoice.shipping_info = reader.contact(node, place),
                _ => invoice.set_text(key, reader.optional_text(node, place)),
            },
        );
        invoice.spell_amounts();
        reader.findings.or_error(invoice)
    }

    fn spell_amounts(&mut self) {
        let Some(currency) = &self.currency_code else { return };
        let prices = self.items.iter_mut().map(|item| &mut item.unit_price);
        let others = [&mut self.discount_amount, &mut self.shipping_amount, &mut self.custom_amount_value];
        for amount in prices.chain(others).flatten() {
            if let Some(spelt) = spell_amount(amount, currency) {
                *amount = spelt;
            }
        }
    }
}

impl InvoiceOptions {
    /// Reads `{ backEnd, today }`.
    pub fn from_input(input: Input) -> Result<Self, ButtonError> {
        let (node, mut reader, mut options) = (input.within_limits()?, Reader::default(), Self::default());
        if !node.is_nothing() {
            reader.object(node, &Place::Root("The options"), ("backEnd today", 0), &mut |reader, key, node, place| {
                if key == "today" {
                    options.today = reader.optional_text(node, place);
                } else if reader.one_of(node, place, "v2 classic") == Some(1) {
                    options.back_end = InvoiceBackEnd::Classic;
                }
            });
        }
        reader.findings.or_error(options)
    }
}

impl Reader {
    fn invoice_item(&mut self, node: Node, place: &Place) -> InvoiceItem {
        let mut item = InvoiceItem::default();
        self.object(node, place, (&keys(InvoiceItem::TEXT_KEYS, &[]), 0), &mut |reader, key, node, place| {
            item.set_text(key, reader.optional_text(node, place));
        });
        item
    }

    fn contact(&mut self, node: Node, place: &Place) -> Option<Contact> {
        let mut contact = Contact::default();
        let keys = keys(Contact::TEXT_KEYS, &["address"]);
        self.object(node, place, (&keys, 0), &mut |reader, key, node, place| match key {
            "address" => contact.address = reader.postal_address(node, place),
            _ => contact.set_text(key, reader.optional_text(node, place)),
        });
        Some(contact).filter(|contact| *contact != Contact::default())
    }

    fn postal_address(&mut self, node: Node, place: &Place) -> Option<PostalAddress> {
        let mut address = PostalAddress::default();
        self.object(node, place, (&keys(PostalAddress::TEXT_KEYS, &[]), 0), &mut |reader, key, node, place| {
            address.set_text(key, reader.optional_text(node, place));
        });
        Some(address).filter(|address| *address != PostalAddress::default())
    }
}
