name: "climate-no-shear"
wind_farm:
  name: "climate-no-shear"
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
  name: "climate-no-shear"
  boundaries:
    polygons:
      - x: [-70, 490, 490, -70]
        y: [-60, -60, 130, 130]
  sirocco:
    unbounded: true
  energy_resource:
    name: "climate-no-shear"
    wind_resource:
      wind_direction: [30, 150, 270]
      sector_probability:
        data: [0.47572815533980584, 0, 0.22427184466019418]
        dims: ["wind_direction"]
      weibull_a:
        data: [9, 1, 7]
        dims: ["wind_direction"]
      weibull_k:
        data: [2, 2, 2.5]
        dims: ["wind_direction"]
      reference_height: 50
      turbulence_intensity:
        data: 0.06
        dims: []
      sirocco:
        calm: 0.3
