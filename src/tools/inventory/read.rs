//! The shape of an [`Inventory`].

use super::{Inventory, Stock};
use crate::defects::NUMBER_NOT_WHOLE;
use crate::input::{Node, Place, Reader};
use crate::{ButtonError, Input};

impl Inventory {
    /// Reads stock levels. It fails only on a wrong shape; [`validate_inventory`](super::validate_inventory) judges the rest.
    pub fn from_input(input: Input) -> Result<Self, ButtonError> {
        const KEYS: &str = "trackStock trackProfit item options menu soldOutUrl downloadKeys reuseKeys appendKeys";
        let node = input.within_limits()?;
        let mut reader = Reader::default();
        let mut inventory = Self { track_stock: true, ..Self::default() };
        reader.object(node, &Place::Root("The inventory"), (KEYS, 0), &mut |reader, key, node, place| match key {
            "trackStock" => inventory.track_stock = reader.flag(&node, place),
            "trackProfit" => inventory.track_profit = reader.flag(&node, place),
            "item" => inventory.item = Some(reader.stock(node, place, [11973, 11978])),
            "options" => reader.list(node, place, &mut |reader, node, place| {
                inventory.options.push(reader.stock(node, place, [11976, 11981]))
            }),
            "menu" => inventory.menu = reader.integer(node, place, 11970),
            "soldOutUrl" => inventory.sold_out_url = reader.optional_text(node, place),
            "downloadKeys" => inventory.download_keys = reader.texts(node, place),
            "reuseKeys" => inventory.reuse_keys = reader.flag(&node, place),
            _ => inventory.append_keys = reader.flag(&node, place),
        });
        reader.findings.or_error(inventory)
    }
}

impl Reader {
    fn stock(&mut self, node: Node, place: &Place, [quantity_code, alert_code]: [u32; 2]) -> Stock {
        let mut stock = Stock::default();
        self.object(node, place, ("value number quantity change alert cost", 0), &mut |reader, key, node, place| {
            match key {
                "value" => stock.value = reader.optional_text(node, place),
                "number" => stock.number = reader.optional_text(node, place),
                "quantity" => stock.quantity = reader.integer(node, place, quantity_code),
                "change" => stock.change = reader.integer(node, place, quantity_code),
                "alert" => stock.alert = reader.integer(node, place, alert_code),
                _ => stock.cost = reader.optional_text(node, place),
            }
        });
        stock
    }

    fn integer(&mut self, node: Node, place: &Place, paypal_code: u32) -> Option<i64> {
        let text = self.optional_text(node, place)?;
        let number = text.trim().parse::<i32>().ok();
        if number.is_none() {
            let path = place.path();
            self.findings.add_about(&NUMBER_NOT_WHOLE, &path, &text, &[]).at(&path).paypal_code = Some(paypal_code);
        }
        number.map(i64::from)
    }
}
