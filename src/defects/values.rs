//! Defects of a single value. Where no PayPal error is given here, the variable decides it.

defects! {
    AMOUNT_NOT_A_NUMBER: Error "amount-not-a-number", "{name} is \"{value}\", which is not an amount. Write digits with a point, as in 12.50.";
    AMOUNT_HAS_SYMBOL: Error "amount-has-symbol", "{name} is \"{value}\", and PayPal refuses an amount with a currency sign. Write the number alone.";
    AMOUNT_IN_OTHER_CURRENCY: Error "amount-in-other-currency",
        "{name} is \"{value}\", but the button charges in {currency}. Set currency_code to the currency you mean, and write the number alone.";
    AMOUNT_HAS_SEPARATOR: Error "amount-has-separator", "{name} is \"{value}\". PayPal takes a point before the decimals, and nothing between thousands.";
    AMOUNT_AMBIGUOUS: Error "amount-ambiguous", "{name} is \"{value}\", which is {thousands} in some countries and a little over {units} in others. Write it with no separator, or with two decimals after a point.";
    AMOUNT_TOO_PRECISE: Error "amount-too-precise", "{name} is {value}, but {currency} has {count} decimals, and PayPal refuses more.";
    AMOUNT_NEGATIVE: Error "amount-negative", "{name} is {value}, and PayPal refuses a negative amount. To lower a price, use a discount.";
    AMOUNT_ZERO: Error "amount-zero", "{name} is {value}, and PayPal cannot charge nothing. Give an amount above zero.";
    AMOUNT_TOO_LARGE: Error "amount-too-large", "{name} is {value}, which is more than any payment can be. Look for a slip in the digits.";
    AMOUNT_VERY_HIGH: Warning "amount-very-high", "{name} is {value} USD, and PayPal may refuse a payment over 10,000 USD. Check your account's limit.";
    RATE_INVALID: Error "rate-invalid", "{name} is \"{value}\". It must be a percentage from 0 to 100, with a point, at most three decimals and no sign.";
    WEIGHT_INVALID: Error "weight-invalid", "{name} is \"{value}\". It must be a number with a point and at most two decimals; the unit goes in weight_unit.";
    NUMBER_NOT_WHOLE: Error "number-not-whole", "{name} is \"{value}\", and must be a whole number.";
    NUMBER_OUT_OF_RANGE: Error "number-out-of-range", "{name} is {value}, and must be from {least} to {most}.";
    VALUE_NOT_ALLOWED: Error "value-not-allowed", "{name} is \"{value}\", and must be one of {allowed}.";
    VALUE_TOO_LONG: Error "value-too-long", "{name} has {length} characters, and PayPal takes at most {limit}. Shorten it.";
    VALUE_IS_PLACEHOLDER: Error "value-is-placeholder", "{name} is \"{value}\", a placeholder that was never filled in. Put the real value there.";
    VALUE_HAS_STRAY_SPACE: Warning "value-has-stray-space", "{name} is \"{value}\", with a space or line break around it that PayPal may not overlook.";
    TEXT_HAS_CONTROL_CHARACTER: Error "text-has-control-character", "{name} holds an invisible control character, which does not survive in a form. Type it again.";
    TEXT_DAMAGED: Warning "text-damaged", "{name} is \"{value}\", in which a character was lost to a wrong encoding. Type it again.";

    CURRENCY_UNKNOWN: Error "currency-unknown", "{name} is \"{value}\", which is not a currency that PayPal takes. Use a code of three capitals, such as USD or EUR.";
    CURRENCY_NOT_SENT: Error "currency-not-sent", "{name} is missing, so PayPal would charge USD, though a misspelt variable says {currency}. Correct its name.";
    CURRENCY_DOMESTIC: Notice "currency-domestic", "{value} can only be paid to PayPal accounts of its own country.";
    CURRENCY_UNLISTED: Warning "currency-unlisted", "{value} is not in PayPal's list of currencies, though some accounts take it. Try a payment first.";
    PAYEE_INVALID: Error "payee-invalid", "{name} is \"{value}\". It must be the email address of a PayPal account, or its merchant id of 13 capitals and digits.";
    EMAIL_INVALID: Error "email-invalid", "{name} is \"{value}\", and must be an email address, such as name@example.com.";
    BUTTON_ID_INVALID: Error "button-id-invalid", "{name} is \"{value}\", but PayPal's ids have 13 capitals and digits. Copy it again from the saved button.";
    CIPHER_DAMAGED: Error "cipher-damaged", "{name} is not a whole PKCS7 block. Copy it again, from -----BEGIN PKCS7----- to -----END PKCS7-----.";
    URL_INVALID: Error "url-invalid", "{name} is \"{value}\", and must be a web address that starts with https:// or http://.";
    URL_INCOMPLETE: Warning "url-incomplete", "{name} is \"{value}\", which PayPal cannot follow. Give the whole address, starting with https://.";
    URL_LOCAL: Warning "url-local", "{name} is \"{value}\", which only your own computer or network can reach. Give your site's public address.";
    COUNTRY_UNKNOWN: Error "country-unknown", "{name} is \"{value}\", and must be a country's two letters, such as US.";
    LOCALE_UNKNOWN: Error "locale-unknown", "{name} is \"{value}\", and must be a country such as US, or a locale such as fr_CA.";
    LANGUAGE_NOT_IN_COUNTRY: Warning "language-not-in-country" (11945), "{name} is \"{value}\", but in that country PayPal offers {languages}.";
    COLOR_INVALID: Error "color-invalid", "{name} is \"{value}\", and must be six hexadecimal digits, such as 003087.";
}
