# The demo: every stage, on the synthetic files in the inbox.
name: Demo program (synthetic data)
inbox: ../sample-data/inbox
receipts: ../output/demo/receipts
output: ../output/demo/reports
store: ../output/demo/store/fieldlab.db

sites:
  North Dairy:
    loggers: [10000001]
    backup: Valley Station
    latitude: 44.39
    longitude: -78.31
  River Farm:
    backup: Valley Station
    latitude: 44.31
    longitude: -78.24
  Hill Ranch:
    weather: Valley Station
    latitude: 44.33
    longitude: -78.45
  East Orchard:
    weather: Valley Station
  West Orchard:
    weather: Valley Station
  Valley Station:
  Calf Shed:                # a logger at the scene of a case

transform:
  outlook:
    thresholds:             # invented, like the data: they are no advice
      - {species: Stomoxys calcitrans, over: 25, action: Look for wet breeding spots., source: invented}
      - {species: Stomoxys calcitrans, over: 50, action: Clean out wet bedding and spilt feed., source: invented}
      - {species: Tortrix ficta, from: 07-01, to: 10-31, over: 15, action: Check fruit for entries., source: invented}
  degree-days:
    lower: 10
    upper: 30
    method: single-sine
    cutoff: horizontal
    skip-site: Calf Shed
  growth:
    window: season
  plan:
    pest: stable-fly
    only-site: [North Dairy, River Farm, Hill Ranch]
    start: 05-01
    end: 10-31
    every: 50
    working-days: mon-fri
    blackout: [2026-09-07]
    longest-gap: 14
    trip: [North Dairy, River Farm]
    backtest: true
  fit-development:
    fit-on: rates
  compare:
    from-rearing: true      # the carcasses against the model fitted to the rearing data
    zone: Etc/GMT+5         # for sunrise: the demo's clocks show UTC-5 all year
  simulate:
    species: Chrysomya rufifacies
    site: River Farm
    start: 2026-07-20T06:00
    hours: 600
    zone: Etc/GMT+5
  pmi:
    from-rearing: true
    zone: Etc/GMT+5
    cases:
      2026-17:              # the invented truth: the calf was left on 5 Aug at 21:00
        scene: Calf Shed
        mass-offset: 2
        segments:
          - {name: Cooler, from: 2026-08-10T12:00, temperature: 4}
        scenarios: [dawn, dusk]
  succession:
    cases: 2026-18          # the invented truth: it had lain 26 days
  fit-dispersal:
    wall: auto

reports:
  report:
    formats: [pdf, excel]
    template: ../templates/report.yaml
