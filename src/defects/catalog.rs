//! Defects of a product list, and of its rows. A row's messages are prefixed with its number.

defects! {
    CATALOG_TOO_LARGE: Error "catalog-too-large", "The catalogue is past the limit of {limit}. Split it into several files.";
    CATALOG_UNREADABLE: Error "catalog-unreadable", "The file cannot be read: {reason}. Save it as .xlsx or as CSV UTF-8.";
    CATALOG_EMPTY: Error "catalog-empty", "The file has no products. It needs a row of headers such as Name and Price, then a row for each product.";
    HEADER_MISSING: Error "header-missing", "No row of headers was found, and the file starts with \"{value}\". Put a row with headers such as Name and Price above the products.";
    ENCODING_GUESSED: Notice "encoding-guessed", "The file does not say its encoding, and was read as {encoding}. If \"{value}\" looks wrong, save it as CSV UTF-8.";
    SHEETS_UNREAD: Warning "sheets-unread", "Only the sheet \"{name}\" was read, and not {others}. Save any other sheet of products as a file of its own.";
    ROWS_SKIPPED: Notice "rows-skipped", "No button was made of {rows}: {reason}.";
    TOTALS_SKIPPED: Warning "totals-skipped", "No button was made of {rows}, taken for totals. If that is a product, give it a SKU.";
    TITLE_NAMES_CURRENCY: Warning "title-names-currency", "Row {row} mentions {currency}, but text above the headers sets nothing. If the prices are in it, add a Currency column.";

    PRICE_COLUMN_MISSING: Error "price-column-missing", "The headers in row {row} have no price column. Name that column Price.";
    COLUMNS_UNUSED: Notice "columns-unused", "These columns are not used: {columns}. To use one, give it the name of a PayPal variable.";
    COLUMN_REPEATED: Warning "column-repeated", "The columns \"{name}\" and \"{value}\" both mean {variable}. Rename or remove one.";
    QUANTITY_IS_NOT_STOCK: Warning "quantity-is-not-stock", "The column \"{name}\" sets how many each buyer pays for. If it counts your stock, rename it to Stock.";

    PRICE_MISSING: Error "price-missing", "There is no price, so buyers could pay what they like. Give one, or remove the row.";
    NAME_MISSING: Warning "name-missing", "There is no name or SKU, so neither you nor the buyer would see what was bought.";
    CURRENCY_UNSTATED: Error "currency-unstated", "Nothing gives this row's currency, so it would charge USD, while row {row} is in {currency}. State the currency.";
    CURRENCY_AMBIGUOUS: Error "currency-ambiguous", "The prices are marked \"{value}\", which does not name one currency. Add a Currency column, or give a default currency.";
    CELLS_DISAGREE: Error "cells-disagree", "{name} is given twice, as \"{value}\" and as \"{other}\". Keep one of the two columns.";
    CELLS_SHIFTED: Error "cells-shifted", "There are more cells than headers, so a value was probably split at a separator, as 12,50 is at its comma. Put that value in double quotes.";
    QUOTE_UNCLOSED: Error "quote-unclosed", "A double quote opens at \"{value}\" and is not closed in its cell. Close it, or remove it.";
    CELL_UNREADABLE: Error "cell-unreadable", "Cell {cell}, under \"{name}\", holds {problem}. Type the value there.";
    SKU_ROUNDED: Warning "sku-rounded", "The SKU is {value}, a long number that a spreadsheet has shortened. Format the column as text, and type it again.";
    MENU_NAME_MISSING: Error "menu-name-missing", "The menu \"{value}\" has no name. Write it as in Size: S | M | L, or with prices as in Size: S = 10 | L = 12.";
}
