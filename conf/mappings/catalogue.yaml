# No system's, so it is tried last. A status hides a product only by a word, since codes differ between shops.
name: products with a status
input: products
match:
  - [status, post_status, product_status, hidden, is_hidden, deleted, is_deleted, discontinued]
  - [id, product_id, item_id, sku]
fields:
  visible:
    - {flag: hidden, value: hidden}
    - {flag: is_hidden, value: hidden}
    - {flag: deleted, value: hidden}
    - {flag: is_deleted, value: hidden}
    - {flag: discontinued, value: hidden}
    - {when: "status in (draft, archived, inactive, disabled, hidden, unpublished, deleted, discontinued)", value: hidden}
    - {when: "product_status in (draft, archived, inactive, disabled, hidden, deleted, discontinued)", value: hidden}
    - {when: "post_status in (draft, pending, private, trash)", value: hidden}
    - visible
    - is_visible
    - visibility
    - active
    - is_active
    - enabled
    - is_enabled
    - published
    - is_published
