name: "turbines"
wind_farm:
  name: "turbines"
  layouts:
    - coordinates:
        x: [0, 500, 1000, 1500, 2000, 2500, 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6500]
        y: [0, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330, 360, 390]
      turbine_types: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]
  turbine_types:
    0:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        Cp_curve:
          Cp_wind_speeds: [8.8, 9.2]
          Cp_values: [0.4, 0.45]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
    1:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.8, 8.85, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [797798.4488152913, 824153.9906323602, 851097.182086838, 878636.2272163675, 906779.3849351022,
            935534.9690336979, 964911.3481793166, 994916.9459156296, 1025560.2406628098]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        curve: "{\"efficiency\":{\"diameter\":78,\"speeds\":[8.8,9.2],\"efficiencies\":[0.4,0.45]}}"
    2:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.8, 8.85, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [719344.8960859205, 743108.6982314885, 767402.3619830604, 792233.2846132362, 817608.9128747047,
            843536.7430002347, 870024.3207026804, 897079.2411749831, 924709.1490901639]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        curve: "{\"efficiency\":{\"diameter\":80,\"speeds\":[8.8,9.2],\"efficiencies\":[0.4,0.45]},\"correction\":{\"speed_factor\":1,\"power_factor\":0.8571428571428571}}"
        density: 1.05
        regulation: "stall"
    3:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.860691573037737, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [839235.7121002406, 860829.8941535244, 888840.9360024529, 917468.2932915092, 946720.4636177998,
            976606.0007397684, 1007133.5145771975, 1038311.6712112016]
        Ct_curve:
          Ct_wind_speeds: [4.027587078653516, 9.2, 25]
          Ct_values: [0.8, 0.677690849435678, 0.3]
      sirocco:
        curve: "{\"efficiency\":{\"diameter\":80,\"speeds\":[8.8,9.2],\"efficiencies\":[0.4,0.45]},\"correction\":{\"speed_factor\":0.9931504699675571,\"power_factor\":1}}"
        density: 1.2
    4:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.8, 8.85, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [0, 162028.94630993146, 325899.11094467243, 491620.89626762946, 659204.7046422279, 828660.938431882,
            1000000, 1000000, 1000000]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        curve: "{\"parametric\":{\"shape\":\"cubic\",\"rated_power\":1000000,\"cut_in\":8.8,\"rated_speed\":9.1,\"cut_out\":9.2}}"
    5:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.860691573037737, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.16276060393675, 9.2]
          power_values: [0, 126352.34262639146, 288692.05069785914, 452855.7813505265, 618853.724654677, 786696.070680588,
            956393.00949856, 1000000, 1000000]
        Ct_curve:
          Ct_wind_speeds: [4.027587078653516, 9.2, 25]
          Ct_values: [0.8, 0.677690849435678, 0.3]
      sirocco:
        curve: "{\"parametric\":{\"shape\":\"cubic\",\"rated_power\":1000000,\"cut_in\":8.860691573037737,\"rated_speed\":9.16276060393675,\"cut_out\":9.2}}"
        density: 1.2
    6:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        rated_power: 1000000
        rated_wind_speed: 9.1
        cutin_wind_speed: 8.8
        cutout_wind_speed: 9.2
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
    7:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.8, 8.85, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [0, 166666.66666666372, 333333.3333333333, 499999.99999999703, 666666.6666666666, 833333.3333333363,
            1000000, 1000000, 1000000]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        curve: "{\"parametric\":{\"shape\":\"linear\",\"rated_power\":1000000,\"cut_in\":8.8,\"rated_speed\":9.1,\"cut_out\":9.2}}"
    8:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.8, 8.85, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [0, 142857.1428571403, 285714.2857142857, 428571.428571426, 571428.5714285714, 714285.7142857168,
            857142.857142857, 857142.857142857, 857142.857142857]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        curve: "{\"parametric\":{\"shape\":\"linear\",\"rated_power\":857142.857142857,\"cut_in\":8.8,\"rated_speed\":9.1,\"cut_out\":9.2}}"
        density: 1.05
        regulation: "stall"
    9:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.8, 8.85, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [0, 417422.2726782738, 734542.3029519152, 951360.0908209017, 1067875.6362852484, 1084088.9393449465,
            1000000, 1000000, 1000000]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        curve: "{\"parametric\":{\"shape\":\"quadratic\",\"rated_power\":1000000,\"cut_in\":8.8,\"rated_speed\":9.1,\"cut_out\":9.2}}"
    10:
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
    11:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [4, 12, 25]
          power_values: [0, 1714285.714285714, 1714285.714285714]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        density: 1.05
        regulation: "stall"
    12:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [4.027587078653516, 12.082761235960549, 25]
          power_values: [0, 2000000, 2000000]
        Ct_curve:
          Ct_wind_speeds: [4.027587078653516, 25]
          Ct_values: [0.8, 0.3040771012097875]
      sirocco:
        density: 1.2
    13:
      name: "T"
      hub_height: 70
      rotor_diameter: 80
      performance:
        power_curve:
          power_wind_speeds: [8.8, 8.85, 8.9, 8.95, 9, 9.05, 9.1, 9.15, 9.2]
          power_values: [0, 163875.49777844964, 328865.7929572698, 494972.14236277365, 662195.7971852293, 830538.0030353514,
            1000000, 1000000, 1000000]
        Ct_curve:
          Ct_wind_speeds: [4, 25]
          Ct_values: [0.8, 0.3]
      sirocco:
        curve: "{\"parametric\":{\"shape\":\"weibull\",\"rated_power\":1000000,\"cut_in\":8.8,\"rated_speed\":9.1,\"cut_out\":9.2,\"exponent\":2.2}}"
  sirocco:
    stops:
      - turbine: 1
        from: 260
        to: 10
attributes:
  flow_model:
    name: "sirocco bastankhah"
  analysis:
    wind_deficit_model:
      name: "Bastankhah2014"
      wake_expansion_coefficient:
        k_a: 0.0324555
        k_b: 0
      ceps: 0.2
      use_effective_ws: true
    axial_induction_model: "1D"
    turbulence_model:
      name: "None"
    superposition_model:
      ws_superposition: "Linear"
    rotor_averaging:
      wake_averaging: "center"
site:
  name: "turbines"
  boundaries:
    circle:
      center:
        x: 100
        y: 50
      radius: 900
  energy_resource:
    name: "turbines"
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
      density:
        data: 1.15
        dims: []
      sirocco:
        direction_step: 10
        speed_step: 0.1
