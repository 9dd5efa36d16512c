name: "case-list-log-law"
wind_farm:
  name: "case-list-log-law"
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
  name: "case-list-log-law"
  boundaries:
    polygons:
      - x: [0, 2000, 0]
        y: [0, 0, 2000.5]
  energy_resource:
    name: "case-list-log-law"
    wind_resource:
      wind_direction:
        data: [0, 265, 265, 360]
        dims: ["case"]
      wind_speed:
        data: [6, 11, 7, 6]
        dims: ["case"]
      probability:
        data: [0.1, 0.3, 0.4, 0.1]
        dims: ["case"]
      turbulence_intensity:
        data: [0.1, 0, 0.2, 0.1]
        dims: ["case"]
      reference_height: 60
      z0:
        data: 0.03
        dims: []
      sirocco:
        turbulence: 0.06
