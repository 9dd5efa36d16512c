name: "case-grid-justus"
wind_farm:
  name: "case-grid-justus"
  layouts:
    - coordinates:
        x: [10, 410]
        y: [20, 50]
  turbines:
    name: "T"
    hub_height: 70
    rotor_diameter: 80
    performance:
      power_curve:
        power_wind_speeds: [4, 12, 25]
        power_values: [0, 2000000, 2000000]
      Ct_curve:
        Ct_wind_speeds: [4, 25]
        Ct_values: [0.8, 0.3]
attributes:
  flow_model:
    name: "sirocco niayifar"
  analysis:
    wind_deficit_model:
      name: "Bastankhah2014"
      wake_expansion_coefficient:
        k_a: 0.003678
        k_b: 0.3837
      ceps: 0.2
      use_effective_ws: true
    axial_induction_model: "1D"
    turbulence_model:
      name: "CrespoHernandez"
    superposition_model:
      ws_superposition: "Linear"
    rotor_averaging:
      wake_averaging: "grid"
site:
  name: "case-grid-justus"
  boundaries:
    circle:
      center:
        x: 100
        y: 50
      radius: 900
  energy_resource:
    name: "case-grid-justus"
    wind_resource:
      wind_direction: [0, 265, 360]
      wind_speed: [6, 11]
      probability:
        data:
          - [0.1, 0.05]
          - [0.3, 0.4]
          - [0.1, 0.05]
        dims: ["wind_direction", "wind_speed"]
      turbulence_intensity:
        data:
          - [0.1, 0.2]
          - [0.12, 0.08]
          - [0.1, 0.2]
        dims: ["wind_direction", "wind_speed"]
      reference_height: 60
      sirocco:
        profile: "justus-mikhail"
        turbulence: 0.06
