name: "climate-power-law"
wind_farm:
  name: "climate-power-law"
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
  name: "climate-power-law"
  boundaries:
    polygons:
      - x: [0, 2000, 0]
        y: [0, 0, 2000.5]
  exclusions:
    polygons:
      - x: [700, 800, 700]
        y: [10, 10, 90]
      - x: [340, 339.848, 339.392, 338.637, 337.588, 336.252, 334.641, 332.766, 330.642, 328.284,
          325.712, 322.943, 320, 316.905, 313.681, 310.353, 306.946, 303.486, 300, 296.514, 293.054,
          289.647, 286.319, 283.095, 280, 277.057, 274.288, 271.716, 269.358, 267.234, 265.359,
          263.748, 262.412, 261.363, 260.608, 260.152, 260, 260.152, 260.608, 261.363, 262.412,
          263.748, 265.359, 267.234, 269.358, 271.716, 274.288, 277.057, 280, 283.095, 286.319,
          289.647, 293.054, 296.514, 300, 303.486, 306.946, 310.353, 313.681, 316.905, 320, 322.943,
          325.712, 328.284, 330.642, 332.766, 334.641, 336.252, 337.588, 338.637, 339.392, 339.848]
        y: [700, 703.486, 706.946, 710.353, 713.681, 716.905, 720, 722.943, 725.712, 728.284, 730.642,
          732.766, 734.641, 736.252, 737.588, 738.637, 739.392, 739.848, 740, 739.848, 739.392,
          738.637, 737.588, 736.252, 734.641, 732.766, 730.642, 728.284, 725.712, 722.943, 720,
          716.905, 713.681, 710.353, 706.946, 703.486, 700, 696.514, 693.054, 689.647, 686.319,
          683.095, 680, 677.057, 674.288, 671.716, 669.358, 667.234, 665.359, 663.748, 662.412,
          661.363, 660.608, 660.152, 660, 660.152, 660.608, 661.363, 662.412, 663.748, 665.359,
          667.234, 669.358, 671.716, 674.288, 677.057, 680, 683.095, 686.319, 689.647, 693.054,
          696.514]
        sirocco:
          circle:
            center:
              x: 300
              y: 700
            radius: 40
  sirocco:
    setback: 5
  energy_resource:
    name: "climate-power-law"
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
      shear:
        alpha: 0.14
        h_ref: 50
      turbulence_intensity:
        data: 0.06
        dims: []
      sirocco:
        calm: 0.3
