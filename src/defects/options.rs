//! Defects of menus, text boxes and their prices.

defects! {
    OPTION_HAS_NO_NAME: Warning "option-has-no-name" (11932), "{name} is missing, so the order may not show what the buyer gave for {other}. Name the option.";
    OPTION_HAS_NO_VALUE: Warning "option-has-no-value" (11932), "{name} names the option \"{value}\", but there is no {other} to hold the buyer's answer.";
    OPTION_NUMBER_SKIPPED: Warning "option-number-skipped", "There is {name} but no {other}, so the order may not show it. Number the options from 0, without gaps.";
    TOO_MANY_OPTIONS: Error "too-many-options", "{name} is past the {limit} menus and text boxes that PayPal takes on this button. Combine or remove some.";
    TOO_MANY_MENUS: Warning "too-many-menus", "{name} is a sixth menu. PayPal documents five, and a hosted button cannot have more.";
    TOO_MANY_TEXT_BOXES: Warning "too-many-text-boxes", "{name} is a third text box. PayPal documents two, and a hosted button cannot have more.";
    TOO_MANY_CHOICES: Error "too-many-choices", "The menu {name} has {count} choices. PayPal takes at most 10 where they have prices or the button is hosted.";
    MENU_EMPTY: Error "menu-empty" (11932), "The menu {name} has no choices. Add some, or remove it.";
    CHOICE_REPEATED: Error "choice-repeated" (11941), "{name} offers \"{choice}\" a second time, and PayPal cannot tell the two apart. Give each its own value.";
    CHOICE_NUMBER_SKIPPED: Error "choice-number-skipped" (11933), "There is {name} but no {other}. Number them from 0, without gaps.";
    CHOICE_HAS_NO_PRICE: Error "choice-has-no-price" (11934), "{name} is missing, so the choice \"{choice}\" has no price. In a priced menu, every choice needs one.";
    PRICE_HAS_NO_CHOICE: Error "price-has-no-choice" (11934), "{name} is missing, so nothing says which choice {other} belongs to.";
    CHOICE_MATCHES_NO_PRICE: Error "choice-matches-no-price" (11934),
        "{name} can send \"{choice}\", which matches no option_select exactly, so PayPal finds no price for it.";
    CHOICE_NOT_OFFERED: Warning "choice-not-offered", "{name} prices \"{value}\", which the menu {menu} does not offer. Add it there, or remove the price.";
    PRICED_MENU_MISSING: Error "priced-menu-missing" (11932), "The prices belong to {menu}, but there is no such menu. Set {name} to the number of the menu they are for.";
    AMOUNT_BESIDE_PRICES: Error "amount-beside-prices" (11936), "{name} is {value}, but a menu sets the price too. Remove {name}, or the menu's prices.";
    TWO_PRICED_MENUS: Error "two-priced-menus", "\"{name}\" is a second menu with prices, and PayPal takes one. Combine them into one menu.";
    PRICES_NEED_OPTION: Error "prices-need-option", "The menu \"{name}\" sets a variable of its own, so PayPal would not see its prices. Leave out the variable, or the prices.";
}
