# Names that start with $ are Mixpanel's own: $brand is the phone's.
name: Mixpanel's events
input: behavior
match: [distinct_id, [$insert_id, mp_lib, mp_processing_time_ms, $browser, $os, $brand]]
unread: [$brand, $manufacturer]
actions: {$identify: ignore, $create_alias: ignore, $merge: ignore, $ae_session: ignore, $ae_first_open: ignore,
          $ae_updated: ignore, $mp_click: ignore, $mp_scroll: ignore, $session_start: ignore, $session_end: ignore}
