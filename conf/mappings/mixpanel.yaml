# Names that start with $ are Mixpanel's own: $brand is the phone's. A server's events have only a distinct_id,
# and that of a visitor who has not signed in starts with $device.
name: Mixpanel's events
input: behavior
match: [distinct_id, [$insert_id, mp_lib, mp_processing_time_ms, $browser, $os, $brand]]
unread: [$brand, $manufacturer]
fields:
  user: [$user_id, {column: distinct_id, pattern: '^(?!\$device:).+'}]
actions: {$identify: ignore, $create_alias: ignore, $merge: ignore, $ae_session: ignore, $ae_first_open: ignore,
          $ae_updated: ignore, $mp_click: ignore, $mp_scroll: ignore, $session_start: ignore, $session_end: ignore}
