# Only an interaction is something that a user did.
name: Metarank's events
input: behavior
match: [event, type, item, [ranking, fields], session]
where: event = interaction
fields:
  btag: type
