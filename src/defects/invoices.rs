//! Defects of an invoice. PayPal's numbers are those of the classic Invoicing guide.

defects! {
    DATE_INVALID: Error "date-invalid" (580022), "{name} is \"{value}\", and must be a day of the calendar, written as 2027-01-31.";
    DUE_BEFORE_INVOICE_DATE: Error "due-before-invoice-date" (570046), "{name} is {value}, which is before the invoice's own date, {date}.";
    INVOICE_DATE_PAST: Error "invoice-date-past" (570047), "{name} is {value}, and the classic service takes no date before today, {today}.";
    OVERRULED: Warning "overruled", "{name} has no effect, because {other} decides. Leave one of them out.";
    KEY_NEEDS_OTHER: Error "key-needs-other" (580022), "{name} is missing, and {other} cannot go without it.";
    QUANTITY_INVALID: Error "quantity-invalid" (580022), "{name} is \"{value}\". It must be a number from {least} to {most}, with a point and at most five decimals.";
    PERCENTAGE_INVALID: Error "percentage-invalid" (580022), "{name} is \"{value}\". It must be a number from 0 to 100, with a point, at most five decimals and no percent sign.";
    TAX_HAS_TWO_RATES: Error "tax-has-two-rates" (570048), "{name} gives the tax \"{value}\" a second rate. Use one rate, or give each its own name.";
    TOO_MANY_TAXES: Error "too-many-taxes" (570051), "The invoice has {count} different taxes, and PayPal takes at most 10.";
    TOTAL_NEGATIVE: Error "total-negative" (570049), "The total comes to {total}, and PayPal refuses one below zero. Lower the discount or the credits.";
    PAYER_IS_MERCHANT: Error "payer-is-merchant" (570050), "{name} is \"{value}\", the merchant's own address. Give the customer's.";
    PHONE_INVALID: Error "phone-invalid", "{name} is \"{value}\". Invoicing v2 needs a plus, the country's code, a space and the number, as in +1 408 555 0100.";
    NOT_ON_BACK_END: Error "not-on-back-end", "{name} cannot be sent: {reason}.";
}
