name: "model-jensen-hub"
wind_farm:
  name: "model-jensen-hub"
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
    name: "sirocco jensen-hub"
  analysis:
    wind_deficit_model:
      name: "Jensen"
      wake_expansion_coefficient:
        k_a: 0.04
        k_b: 0
      use_effective_ws: false
    axial_induction_model: "1D"
    turbulence_model:
      name: "None"
    superposition_model:
      ws_superposition: "Squared"
    rotor_averaging:
      wake_averaging: "center"
site:
  name: "model-jensen-hub"
  boundaries:
    circle:
      center:
        x: 100
        y: 50
      radius: 900
  energy_resource:
    name: "model-jensen-hub"
    wind_resource:
      wind_direction: [90, 270]
      sector_probability:
        data: [0.25, 0.75]
        dims: ["wind_direction"]
      weibull_a:
        data: [7, 9]
        dims: ["wind_direction"]
      weibull_k:
        data: [2.3, 1.9]
        dims: ["wind_direction"]
      turbulence_intensity:
        data: 0.07
        dims: []
