name: "series"
wind_farm:
  name: "series"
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
  name: "series"
  boundaries:
    circle:
      center:
        x: 100
        y: 50
      radius: 900
  energy_resource:
    name: "series"
    wind_resource:
      time: ["2024-01-31T12:00:00.5+01:00", "2024-01-31T13:00:00.5+01:00", "2024-01-31T14:00:00.5+01:00"]
      wind_speed:
        data: [0, 9, .nan]
        dims: ["time"]
      wind_direction:
        data: [0, 265, 10]
        dims: ["time"]
      reference_height: 60
      turbulence_intensity:
        data: 0.06
        dims: []
      sirocco:
        deviation: [0.1, 1, .nan]
        temperature: [300, 301, 302]
        pressure: [99000, 98000, 97000]
        humidity: [0.2, 0.1, 0.3]
