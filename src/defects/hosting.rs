//! Defects that Button Manager would refuse: in a button that it is to make, or in stock levels.

defects! {
    TYPE_NOT_MANAGED: Error "type-not-managed" (11925), "Button Manager cannot make a cart upload, or a copy of a hosted or encrypted button. Describe the item itself.";
    CODE_NOT_FOR_TYPE: Error "code-not-for-type" (11938), "PayPal does not make {type} buttons with this code. Only pay-now can be a token, and it cannot be hosted.";
    PERIOD_TOO_LONG_FOR_API: Error "period-too-long-for-api" (11926), "{name} is {value}, and Button Manager takes at most 30. Use a longer unit of time.";
    FIELD_NOT_MANAGED: Error "field-not-managed", "A button made by PayPal cannot offer {name} in this way. It takes menus without blank choices, empty text boxes, and undefined_quantity for the quantity.";
    LOOK_NOT_MANAGED: Notice "look-not-managed", "PayPal writes its own markup, so {what} will not be kept. For your own look, emit a button of type hosted with the new id.";

    STOCK_NOT_FOR_TYPE: Error "stock-not-for-type" (11953), "PayPal tracks no stock for {type} buttons, only for buy-now, add-to-cart and subscribe.";
    NOTHING_TRACKED: Error "nothing-tracked" (11964), "Neither stock nor profit is tracked. Turn on trackStock, trackProfit or both.";
    ITEM_OR_OPTIONS: Error "item-or-options" (11961), "Stock is kept for the item as a whole, or for the choices of a menu. Give exactly one of item and options.";
    QUANTITY_AND_CHANGE: Error "quantity-and-change" (11958), "{name} has both a quantity and a change. Give the new level, or the difference.";
    STOCK_NOT_TRACKED: Error "stock-not-tracked" (11974), "{name} is given, but {flag} is off. Turn it on, or leave this out.";
    COST_INVALID: Error "cost-invalid" (11984), "{name} is \"{value}\", and must be an amount above zero in the button's currency, such as 4.50.";
    STOCK_MENU_MISSING: Error "stock-menu-missing" (11972), "The button has no menu {value}. Menus are numbered from 0.";
    STOCK_MENU_UNPRICED: Error "stock-menu-unpriced" (11971), "The button has a menu with prices, so stock must be kept by that menu, or for the whole item.";
    STOCK_CHOICE_MISSING: Error "stock-choice-missing", "{name} is \"{value}\", which is not a choice of that menu.";
    STOCK_REPEATED: Error "stock-repeated" (11968), "{name} is \"{value}\", as is an earlier option's. Each needs its own.";
    LIST_TOO_LONG: Error "list-too-long", "{name} has {count} entries, and can have at most {limit}.";
}
