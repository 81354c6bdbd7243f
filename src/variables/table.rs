//! Every variable, declared once. The rules, the TypeScript types, the reference page and the
//! builder's advanced controls all come from here.

use super::Kind::*;
use super::{Group, Kind, Spec};
use crate::ButtonType;

const BUY: u16 = ButtonType::BuyNow.bit();
const ADD: u16 = ButtonType::AddToCart.bit();
const VIEW: u16 = ButtonType::ViewCart.bit();
const UPLOAD: u16 = ButtonType::CartUpload.bit();
const DONATE: u16 = ButtonType::Donate.bit();
const SUBSCRIBE: u16 = ButtonType::Subscribe.bit();
const UNSUBSCRIBE: u16 = ButtonType::Unsubscribe.bit();
const GIFT: u16 = ButtonType::GiftCertificate.bit();
const BILLING: u16 = ButtonType::AutomaticBilling.bit();
const PLAN: u16 = ButtonType::InstallmentPlan.bit();
const PAY_NOW: u16 = ButtonType::PayNow.bit();
const HOSTED: u16 = ButtonType::Hosted.bit();
const ENCRYPTED: u16 = ButtonType::Encrypted.bit();

const ANY: u16 = u16::MAX;
const CHECKOUT: u16 = ANY & !UNSUBSCRIBE;
const OPAQUE: u16 = HOSTED | ENCRYPTED;
const GOODS: u16 = BUY | ADD;
const NAMED: u16 = GOODS | DONATE | SUBSCRIBE | BILLING | PLAN;
const PRICED_MENU: u16 = GOODS | SUBSCRIBE | BILLING;
const MENUS: u16 = PRICED_MENU | PLAN | OPAQUE;

const SWITCH: Kind = OneOf("0 1");
const UNIT: Kind = OneOf("D W M Y");
const POSITIVE: Kind = Count(1, 999_999_999);
/// The range depends on the unit beside it, so the subscription rules check it.
const LENGTH: Kind = Count(0, 999_999_999);

macro_rules! variables {
    ($($group:ident { $($var:ident $name:literal: $kind:expr, $max_length:literal, $types:expr, $help:literal;)* })*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Var { $($($var,)*)* }

        pub(super) static TABLE: &[Spec] = &[$($(
            Spec { var: Var::$var, name: $name, group: Group::$group, kind: $kind, max_length: $max_length, types: $types },
        )*)*];

        // Apart from the table, so that the storefront wasm carries none of this text.
        #[cfg(all(feature = "tools", target_arch = "wasm32"))]
        impl Var {
            pub(crate) fn help(self) -> &'static str {
                match self { $($(Var::$var => $help,)*)* }
            }
        }
    };
}

variables! {
    Command {
        Cmd "cmd": Text, 0, ANY, "Which kind of button this is. The button's type sets it.";
        RedirectCmd "redirect_cmd": Text, 0, ANY, "The real command, when cmd is _ext-enter.";
        Add "add": OneOf("1"), 0, ADD, "Marks an Add to Cart button. The button's type sets it.";
        Display "display": OneOf("1"), 0, VIEW, "Marks a View Cart button. The button's type sets it.";
        Upload "upload": OneOf("1"), 0, UPLOAD, "Marks a cart upload. The button's type sets it.";
        Business "business": Payee, 127, ANY & !OPAQUE, "Who is paid: a confirmed email address of the PayPal account, or its merchant id.";
        Alias "alias": Payee, 127, UNSUBSCRIBE, "The merchant whose subscriptions the buyer wants to cancel.";
        HostedButtonId "hosted_button_id": ButtonId, 0, HOSTED | DONATE, "The id that PayPal gave a saved button.";
        Encrypted "encrypted": Cipher, 0, ENCRYPTED, "The button's variables as a PKCS7 block.";
        Charset "charset": Text, 0, ANY, "The encoding of the form. Emitted buttons always say utf-8.";
        Bn "bn": Text, 0, ANY, "Names the software that made the button, for PayPal's partner statistics.";
        Source "source": Text, 0, ANY, "Added by PayPal to the links that it generates.";
    }
    Item {
        ItemName "item_name": Text, 127, NAMED | OPAQUE, "What the buyer pays for.";
        ItemNumber "item_number": Text, 127, NAMED | OPAQUE, "Your own code for the item. It comes back with the payment, and stock tracking needs it.";
        Amount "amount": Price, 0, GOODS | DONATE, "The price of one, before shipping and tax. Without it, the buyer types an amount at PayPal.";
        Quantity "quantity": POSITIVE, 0, GOODS | OPAQUE, "How many are bought.";
        UndefinedQuantity "undefined_quantity": SWITCH, 0, BUY | OPAQUE, "1 lets the buyer change the quantity at PayPal.";
        Shipping "shipping": Kind::Amount, 0, GOODS | PAY_NOW, "Shipping for the first item, or for all of them if shipping2 is not set.";
        Shipping2 "shipping2": Kind::Amount, 0, GOODS, "Shipping for each further item.";
        Tax "tax": Kind::Amount, 0, GOODS | PAY_NOW, "A flat tax, in place of the account's tax settings.";
        TaxRate "tax_rate": Rate, 0, GOODS, "Tax as a percentage of price times quantity, in place of the account's tax settings.";
        DiscountAmount "discount_amount": Kind::Amount, 0, GOODS, "Taken off once, whatever the quantity. It must be below the price.";
        DiscountAmount2 "discount_amount2": Kind::Amount, 0, GOODS, "Taken off each further item. It needs discount_amount, which may be 0.";
        DiscountRate "discount_rate": Rate, 0, GOODS, "A percentage off the first item, below 100.";
        DiscountRate2 "discount_rate2": Rate, 0, GOODS, "A percentage off each further item. It needs discount_rate, which may be 0.";
        DiscountNum "discount_num": Count(0, 999_999_999), 0, GOODS, "How many further items get the discount.";
        Weight "weight": Kind::Weight, 0, GOODS, "The item's weight, for an account that charges shipping by weight.";
        WeightUnit "weight_unit": OneOf("lbs kgs"), 0, GOODS | UPLOAD, "The unit of the weights. The default is lbs.";
        Subtotal "subtotal": Price, 0, PAY_NOW, "What a Pay Now button charges, before shipping, handling and tax.";
    }
    Options {
        OptionName "onN": Text, 64, MENUS, "The name of option N, from 0: Size.";
        OptionValue "osN": Text, 200, MENUS, "What the buyer chose or typed for option N. A menu's choice holds 64 characters.";
        OptionIndex "option_index": Count(0, 9), 0, PRICED_MENU | PLAN, "Which option has the prices. The default is 0.";
        OptionSelect "option_selectN": Text, 64, PRICED_MENU | PLAN, "Choice N of the priced menu, from 0, exactly as the menu sends it.";
        OptionAmount "option_amountN": Price, 0, PRICED_MENU, "The price of choice N.";
        OptionPeriod "option_periodN": UNIT, 0, SUBSCRIBE, "The unit of choice N's billing period.";
        OptionFrequency "option_frequencyN": LENGTH, 0, SUBSCRIBE, "How many of those units lie between the payments of choice N.";
    }
    Payment {
        CurrencyCode "currency_code": Currency, 0, CHECKOUT, "The currency of every amount. The default is USD.";
        Handling "handling": Kind::Amount, 0, GOODS | UPLOAD | PAY_NOW, "A fee charged once, whatever the quantity.";
        Custom "custom": Text, 256, CHECKOUT, "Your own note, hidden from the buyer and returned with the payment.";
        Invoice "invoice": Text, 127, CHECKOUT, "Your invoice number. PayPal accepts each one once.";
        PaymentAction "paymentaction": OneOf("sale authorization order"), 0, GOODS | UPLOAD | DONATE | PAY_NOW | OPAQUE, "Whether to charge now (sale) or only reserve the money for a later capture.";
        NoRecurring "no_recurring": SWITCH, 0, DONATE, "1 hides the donate page's offer to give every month.";
    }
    Cart {
        LineName "item_name_N": Text, 127, UPLOAD, "The name of line N, from 1.";
        LineNumber "item_number_N": Text, 127, UPLOAD, "Your own code for line N.";
        LineAmount "amount_N": Kind::Amount, 0, UPLOAD, "The price of one item of line N.";
        LineQuantity "quantity_N": POSITIVE, 0, UPLOAD, "How many of line N.";
        LineShipping "shipping_N": Kind::Amount, 0, UPLOAD, "Shipping for the first item of line N.";
        LineShipping2 "shipping2_N": Kind::Amount, 0, UPLOAD, "Shipping for each further item of line N.";
        LineHandling "handling_N": Kind::Amount, 0, UPLOAD, "A handling fee for line N.";
        LineTax "tax_N": Kind::Amount, 0, UPLOAD, "The tax on line N.";
        LineTaxRate "tax_rate_N": Rate, 0, UPLOAD, "The tax on line N, as a percentage.";
        LineDiscountAmount "discount_amount_N": Kind::Amount, 0, UPLOAD, "Taken off line N. It must be below the line's price.";
        LineDiscountRate "discount_rate_N": Rate, 0, UPLOAD, "A percentage off all of line N, below 100.";
        LineWeight "weight_N": Kind::Weight, 0, UPLOAD, "The weight of line N.";
        LineOptionName "onM_N": Text, 64, UPLOAD, "The name of option M of line N.";
        LineOptionValue "osM_N": Text, 200, UPLOAD, "The value of option M of line N.";
        LineOptionIndex "option_index_N": Count(0, 9), 0, UPLOAD, "Which option of line N has prices. Some cart scripts send it.";
        TaxCart "tax_cart": Kind::Amount, 0, ADD | UPLOAD, "The tax on the whole cart, in place of any on its lines.";
        HandlingCart "handling_cart": Kind::Amount, 0, ADD | UPLOAD, "One handling fee for the whole cart. Of several Add to Cart buttons, the first pressed decides.";
        WeightCart "weight_cart": Kind::Weight, 0, ADD | UPLOAD, "The weight of the whole cart, in place of its lines' weights.";
        DiscountAmountCart "discount_amount_cart": Kind::Amount, 0, UPLOAD, "Taken off the whole cart, in place of the lines' discount amounts.";
        DiscountRateCart "discount_rate_cart": Rate, 0, UPLOAD, "A percentage off the whole cart, in place of the lines' discount rates.";
    }
    Subscription {
        A1 "a1": Kind::Amount, 0, SUBSCRIBE, "The price of the first trial; 0 makes it free.";
        P1 "p1": LENGTH, 0, SUBSCRIBE, "The length of the first trial.";
        T1 "t1": UNIT, 0, SUBSCRIBE, "The unit of p1: days, weeks, months or years.";
        A2 "a2": Kind::Amount, 0, SUBSCRIBE, "The price of a second trial, after the first.";
        P2 "p2": LENGTH, 0, SUBSCRIBE, "The length of the second trial.";
        T2 "t2": UNIT, 0, SUBSCRIBE, "The unit of p2.";
        A3 "a3": Price, 0, SUBSCRIBE, "The regular price.";
        P3 "p3": LENGTH, 0, SUBSCRIBE, "The time between regular payments: up to 90 days, 52 weeks, 24 months or 5 years.";
        T3 "t3": UNIT, 0, SUBSCRIBE, "The unit of p3.";
        Src "src": SWITCH, 0, SUBSCRIBE, "1 makes the payment repeat. Without it, the subscriber pays once.";
        Srt "srt": Count(2, 52), 0, SUBSCRIBE, "Ends the subscription after this many regular payments. It needs src=1.";
        Sra "sra": SWITCH, 0, SUBSCRIBE, "1, the default, has PayPal try a failed payment again.";
        Modify "modify": OneOf("0 1 2"), 0, SUBSCRIBE | OPAQUE, "0 signs up, 2 changes a running subscription, 1 allows both.";
        UsrManage "usr_manage": SWITCH, 0, SUBSCRIBE, "1 has PayPal make up a user name and password for each subscriber.";
    }
    AutomaticBilling {
        SetCustomerLimit "set_customer_limit": OneOf("max_limit_own max_limit_defined"), 0, BILLING, "Whether the buyer types a monthly limit, or picks one from a priced menu.";
        MinAmount "min_amount": Kind::Amount, 0, BILLING, "The lowest limit that the buyer may type.";
        MaxAmount "max_amount": Price, 0, BILLING | OPAQUE, "The monthly limit that the buyer types.";
        MaxText "max_text": Text, 0, BILLING, "Describes the billing plan in PayPal's notices.";
    }
    Installments {
        DispTot "disp_tot": OneOf("Y N"), 0, PLAN, "Y shows the sum of all payments at checkout.";
        PlanName "option_selectN_name": Text, 0, PLAN, "What the buyer reads about plan N.";
        PlanType "option_selectN_type": OneOf("F E V"), 0, PLAN, "Whether plan N is paid in full, in equal payments or in varying ones.";
        PlanAmount "option_selectN_aM": Kind::Amount, 0, PLAN, "Each payment in run M of plan N.";
        PlanLength "option_selectN_pM": LENGTH, 0, PLAN, "The time between the payments in run M of plan N.";
        PlanUnit "option_selectN_tM": UNIT, 0, PLAN, "The unit of that time.";
        PlanCount "option_selectN_nM": POSITIVE, 0, PLAN, "How many payments run M of plan N has.";
    }
    GiftCertificate {
        MinDenom "min_denom": Price, 0, GIFT, "The smallest certificate on sale.";
        MaxDenom "max_denom": Price, 0, GIFT, "The largest certificate on sale.";
        StyleTheme "style_theme": Text, 0, GIFT, "The certificate's picture.";
        StyleColor "style_color": Text, 0, GIFT, "The certificate's colour.";
        LogoUrl "logo_url": Url, 0, GIFT, "Your logo on the certificate.";
    }
    Redirects {
        Return "return": Url, 1024, CHECKOUT, "Where the buyer goes after paying.";
        CancelReturn "cancel_return": Url, 1024, CHECKOUT, "Where the buyer goes after giving up.";
        NotifyUrl "notify_url": Url, 255, CHECKOUT, "Where PayPal posts its notification of the payment.";
        ShoppingUrl "shopping_url": Url, 255, ADD | VIEW | UPLOAD | GIFT | OPAQUE, "Where Continue Shopping leads, or where a gift certificate is spent.";
    }
    CheckoutPage {
        Lc "lc": Locale, 0, ANY, "The language of PayPal's pages, as a country (DE) or a locale (fr_CA).";
        NoShipping "no_shipping": OneOf("0 1 2"), 0, CHECKOUT, "0 asks for an address, 1 does not, 2 insists on one.";
        NoNote "no_note": SWITCH, 0, CHECKOUT, "1 hides the box for a note to the seller.";
        Cn "cn": Text, 40, CHECKOUT & !SUBSCRIBE, "The label of that box.";
        Rm "rm": OneOf("0 1 2"), 0, CHECKOUT, "How the buyer is sent to the return URL: 2 posts the payment's variables, 1 sends none.";
        Cbt "cbt": Text, 60, CHECKOUT, "The text of the link back to your site.";
        ImageUrl "image_url": Url, 1024, CHECKOUT, "Your logo at checkout, 150 by 50 pixels.";
        ButtonSubtype "button_subtype": OneOf("products services"), 0, CHECKOUT, "Whether goods or services are sold.";
        PageStyle "page_style": Text, 30, CHECKOUT, "No longer has any effect; image_url replaces it.";
        CppLogoImage "cpp_logo_image": Url, 127, GOODS | UPLOAD | OPAQUE, "Your logo above the order summary, 190 by 60 pixels.";
        CppCartBorderColor "cpp_cart_border_color": Color, 0, GOODS | UPLOAD | OPAQUE, "The colour around the order summary.";
        CppHeaderImage "cpp_header_image": Url, 0, CHECKOUT, "A banner at checkout, 750 by 90 pixels.";
        CppHeaderbackColor "cpp_headerback_color": Color, 0, CHECKOUT, "The colour behind the banner.";
        CppHeaderborderColor "cpp_headerborder_color": Color, 0, CHECKOUT, "The colour around the banner.";
        CppPayflowColor "cpp_payflow_color": Color, 0, CHECKOUT, "The colour of the page below the banner.";
    }
    Buyer {
        AddressOverride "address_override": SWITCH, 0, CHECKOUT, "1 ships to the address given here, which the buyer cannot change.";
        FirstName "first_name": Text, 32, CHECKOUT, "The buyer's first name.";
        LastName "last_name": Text, 64, CHECKOUT, "The buyer's last name.";
        Email "email": Kind::Email, 127, CHECKOUT, "The buyer's email address.";
        Address1 "address1": Text, 100, CHECKOUT, "The first line of the buyer's street address.";
        Address2 "address2": Text, 100, CHECKOUT, "Its second line.";
        City "city": Text, 40, CHECKOUT, "The buyer's town.";
        State "state": Text, 2, CHECKOUT, "The code of the buyer's state.";
        Zip "zip": Text, 32, CHECKOUT, "The buyer's postal code.";
        Country "country": Kind::Country, 0, CHECKOUT, "The buyer's country, as two letters.";
        NightPhoneA "night_phone_a": Text, 0, CHECKOUT, "The area code of a US phone number, or the country code of any other.";
        NightPhoneB "night_phone_b": Text, 0, CHECKOUT, "The next three digits of a US number, or the rest of any other.";
        NightPhoneC "night_phone_c": Text, 4, CHECKOUT, "The last four digits of a US number.";
    }
    InstantUpdate {
        CallbackUrl "callback_url": Url, 1024, UPLOAD, "Your server, which PayPal asks for shipping and tax once it knows the address.";
        CallbackTimeout "callback_timeout": Count(1, 6), 0, UPLOAD, "Seconds that PayPal waits for it; 3 is usual.";
        CallbackVersion "callback_version": Text, 0, UPLOAD, "The version of the callback that your server speaks.";
        FallbackTax "fallback_tax_amount": Kind::Amount, 0, UPLOAD, "The tax if your server does not answer in time.";
        FallbackName "fallback_shipping_option_name_N": Text, 50, UPLOAD, "The name of fallback shipping option N, from 0 to 9.";
        FallbackAmount "fallback_shipping_option_amount_N": Kind::Amount, 0, UPLOAD, "The price of fallback shipping option N.";
        FallbackIsDefault "fallback_shipping_option_is_default_N": SWITCH, 0, UPLOAD, "1 for the one fallback option that is preselected.";
        FallbackInsuranceOffered "fallback_insurance_option_offered": SWITCH, 0, UPLOAD, "1 offers insurance with the fallback options.";
        FallbackInsuranceAmount "fallback_insurance_amount": Kind::Amount, 0, UPLOAD, "The price of that insurance.";
        LineHeight "height_N": POSITIVE, 0, UPLOAD, "The height of line N, passed on to your server.";
        LineWidth "width_N": POSITIVE, 0, UPLOAD, "The width of line N.";
        LineLength "length_N": POSITIVE, 0, UPLOAD, "The length of line N.";
        HeightUnit "height_unit": Text, 0, UPLOAD, "The unit of the heights, in any words you like.";
        WidthUnit "width_unit": Text, 0, UPLOAD, "The unit of the widths.";
        LengthUnit "length_unit": Text, 0, UPLOAD, "The unit of the lengths.";
    }
}
