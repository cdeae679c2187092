# In a CSV file or a warehouse, event_properties is JSON in one cell.
name: Amplitude's events
input: behavior
match: [[amplitude_id, device_id], event_type, event_properties]
unread: [user_properties, group_properties]
zone: UTC
fields:
  user: user_id
  time: event_time
  btag: event_type
  item: [event_properties.product_id, event_properties.item_id, event_properties.sku, event_properties.$productId]
  cate: [event_properties.category_id, event_properties.category, event_properties.product_category]
  brand: [event_properties.brand_id, event_properties.brand, event_properties.product_brand]
actions: {"[Amplitude] Page Viewed": ignore, "[Amplitude] Element Clicked": ignore, "[Amplitude] Form Started": ignore,
          "[Amplitude] Form Submitted": ignore, "[Amplitude] File Downloaded": ignore, $identify: ignore}
