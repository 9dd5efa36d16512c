name: "model-niayifar"
wind_farm:
  name: "model-niayifar"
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
  name: "model-niayifar"
  boundaries:
    circle:
      center:
        x: 100
        y: 50
      radius: 900
  energy_resource:
    name: "model-niayifar"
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
