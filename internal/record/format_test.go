package record

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// isdLine lays out a fixed-width report by the positions in NOAA's format document.
func isdLine(stamp, wind, extra string) string {
	return "000060620099999" + stamp + "4+27833-000183FM-12+026399999V020" + wind + "9999999N999999999+02151-00101101501" + extra + "\n"
}

func epwRow(date, direction, speed string) string {
	return date + ",0,?9,21.5,5,30,98000,0,0,0,0,0,0,0,0,0,0," + direction + "," + speed + ",2,2,16\n"
}

// A formatCase is a small file in a producer's layout, and its first series as
// worked out from that layout.
type formatCase struct {
	format, text, start string
	want                windpower.Series
}

var formatCases = []formatCase{
	{"NOAA ISD", isdLine("202001010000", "0901N00511", "ADDMA1101501098001REMMA1") + isdLine("202001010100", "9999C99999", "") +
		isdLine("202001010200", "9999V00211", "") + isdLine("202001010300", "1001N03003", "") + isdLine("202001010300", "1102N00401", "") +
		isdLine("202001010300", "1201N00991", ""), "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1, 0, 2.1, 4}, Direction: []float64{90, noReading, noReading, noReading},
			Temperature: []float64{294.65, 294.65, 294.65, 294.65}, Pressure: []float64{98000, noReading, noReading, noReading}}},
	{"NOAA ISD-Lite", "2020 01 01 05   215   -10 10150    90    51     0 -9999 -9999\n2020 01 01 06 -9999   -10 10150 -9999 -9999     0 -9999 -9999\n", "2020-01-01T05:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1, noReading}, Direction: []float64{90, noReading}, Temperature: []float64{294.65, noReading}}},
	{"NOAA global-hourly CSV", `"STATION","DATE","REPORT_TYPE","WND","TMP","SLP","MA1"
"60620099999","2020-01-01T00:00:00","FM-12","090,1,N,0051,1","-0015,1","10150,1","99999,9,09999,1"
"60620099999","2020-01-01T01:00:00","FM-12","999,9,C,9999,9","+9999,9","10150,1","99999,9,10001,1"
"60620099999","2020-01-01T23:59:00","SOD  ","999,9,9,9999,9","+9999,9","99999,9",`, "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1, 0}, Direction: []float64{90, noReading}, Temperature: []float64{271.65, noReading}, Pressure: []float64{99990, 100010}}},
	{"NASA POWER", "-BEGIN HEADER-\nNASA/POWER Daily Data\nWS10M     Wind Speed at 10 Meters (m/s)\nPS     Surface Pressure (kPa)\n-END HEADER-\n" +
		"YEAR,DOY,WS50M_MAX,WS10M,WS2M,T2MDEW,PS\n2020,60,9,5,3,1,98\n2020,61,9,-999,3,1,98.1\n", "2020-02-29T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5, noReading}, Pressure: []float64{98000, 98100}}},
	{"Open-Meteo", "latitude,longitude,utc_offset_seconds\n1,2,0\n\ntime,temperature_2m (°F),pressure_msl (hPa),windspeed_10m (kn),wind_speed_100m (mp/h),wind_gusts_120m (kn)\n" +
		"1704067200,50,1013,5,10,40\n\ntime,wind_speed_10m_max (kn)\n2024-01-01,30\n", "2024-01-01T00:00:00Z",
		windpower.Series{Height: 100, Speed: []float64{4.4704}, Temperature: []float64{283.15}}},
	{"Iowa Mesonet ASOS", "#DEBUG: a remark\nstation,valid,tmpf,relh,drct,sknt,p01m,alti,gust,peak_wind_drct\nDAUA,2020-01-01 00:00,50,40,M,10,T,30.1,25,90\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1444}, Temperature: []float64{283.15}, Humidity: []float64{0.4}}},
	// 10 statute miles of 1,609.344 m in an hour.
	{"Iowa Mesonet ASOS", "station,valid,drct,sped\nDAUA,2020-01-01 00:00,90,10\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{4.4704}, Direction: []float64{90}}},
	{"DWD", "STATIONS_ID;MESS_DATUM;  QN;FF_10;DD_10;eor\n  44;202001010010;  3;  1.1; 990;eor\n  44;202001010020;  3;-999; 120;eor\n", "2020-01-01T00:10:00Z",
		windpower.Series{Height: 10, Speed: []float64{1.1, noReading}, Direction: []float64{noReading, 120}}},
	{"DWD", "STATIONS_ID;MESS_DATUM;  FX;  FM;  PM; TMK; UPM;eor\n  44;20200102; 14.0; 4.2; 970.1; 2.1; 77;eor\n", "2020-01-02T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{4.2}, Temperature: []float64{275.25}, Pressure: []float64{97010}, Humidity: []float64{0.77}}},
	{"Météo-France", "NUM_POSTE;AAAAMMJJHH;FF;DD;FXI;FF2;T;U;PMER;PSTAT;VV\n1;2024010103;4.2;320;9;3;8;80;1015.2;1012;20000\n", "2024-01-01T03:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{4.2}, Direction: []float64{320}, Temperature: []float64{281.15}, Pressure: []float64{101200}, Humidity: []float64{0.8}}},
	{"KNMI", "# FH : mean speed (in 0.1 m/s)\n# STN,YYYYMMDD,HH,DD,FH,FF,FX,T\n260,20200101,1,200,40,50,90,85\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{4}, Direction: []float64{200}, Temperature: []float64{281.65}}},
	{"NOAA daily summary (GSOD)", "STATION,DATE,TEMP,WDSP,MXSPD\n1,2020-01-01,50,10,20\n1,2020-01-02,9999.9,999.9,20\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1444, noReading}, Temperature: []float64{283.15, noReading}}},
	{"NOAA buoy (NDBC)", "#YY  MM DD hh mm WDIR WSPD GST WVHT PRES\n#yr  mo dy hr mn degT m/s  m/s m hPa\n2020 02 03 04 50 270  8.0 10.0 1 1010\n2020 02 03 05 50 999 99.0 10.0 1 1010\n", "2020-02-03T04:50:00Z",
		windpower.Series{Speed: []float64{8, noReading}, Direction: []float64{270, noReading}}},
	{"Meteostat", "time,wdir,wspd,wpgt,pres\n2020-01-01 00:00:00,90,36,50,1013\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{10}, Direction: []float64{90}}},
	{"EnergyPlus weather (EPW)", "LOCATION,Nowhere\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n" + epwRow("1999,1,31,24", "90", "5.1") + epwRow("1987,2,1,1", "999", "999"), "2001-01-31T23:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1, noReading}, Direction: []float64{90, noReading},
			Temperature: []float64{294.65, 294.65}, Pressure: []float64{98000, 98000}, Humidity: []float64{0.3, 0.3}}},
	{"NREL TMY3", "1,\"A PLACE\",XX,-5.0,36.1,-79.9,273\nDate (MM/DD/YYYY),Time (HH:MM),Dew-point (C),Wspd (m/s),Wspd source,Wspd uncert (code)\n02/28/1988,24:00,1,5,A,7\n03/01/1979,01:00,1,6,A,7\n", "2001-02-28T23:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5, 6}}},
	{"SAM wind resource (.srw)", "1,city,XX,USA,2012,1,2,3\nA site\nTemperature,Pressure,Speed,Direction,Speed,Direction\nC,atm,m/s,degrees,m/s,degrees\n50,50,50,50,80,80\n10,0.9,5,100,6,110\n", "",
		windpower.Series{Height: 80, Speed: []float64{6}, Direction: []float64{110}, Temperature: []float64{283.15}, Pressure: []float64{91192.5}}},
	{"Campbell TOA5", `"TOA5","mast","CR1000","1","Std.32","CPU:a.CR1","1","Table1"
"TIMESTAMP","RECORD","PTemp_C_Avg","AirTC_Avg","WS_ms(1)","WS_ms_TMx","WS_ms_S_WVT","WindDir_SD1_WVT","WindDir_D1_WVT","WS_ms_Std"
"TS","RN","Deg C","Deg C","meters/second","","meters/second","Deg","Deg","meters/second"
"","","Avg","Avg","Max","TMx","WVc","WVc","WVc","Std"
"2020-01-01 00:10:00",1,30,10,9,"2020-01-01 00:03:00",5,10,100,0.5
"2020-01-01 00:20:00",2,30,"NAN",9,"2020-01-01 00:13:00",7,10,120,0.7`, "2020-01-01T00:10:00Z",
		windpower.Series{Speed: []float64{5, 7}, Direction: []float64{100, 120}, Deviation: []float64{0.5, 0.7}, Temperature: []float64{283.15, noReading}}},
	{"Windographer text", "Created by Windographer\n\nDate/Time\tSpeed 80 m A Max [m/s]\tSpeed 80 m A TI\tSpeed 80 m A [mph]\tSpeed 80 m B SD [m/s]\tSpeed 80 m A SD [mph]\tSpeed 80 m B [m/s]\tDirection 78 m [°]\n" +
		"1/13/2020 1:10 PM\t7\t0.1\t10\t3\t1\t4\t100\n", "2020-01-13T13:10:00Z",
		windpower.Series{Height: 80, Speed: []float64{4.4704}, Direction: []float64{100}, Deviation: []float64{0.44704}}},
	{"NREL WIND Toolkit", "SiteID,1,Site Timezone,-7\nYear,Month,Day,Hour,Minute,surface air pressure (Pa),air temperature at 2m (K),wind speed at 100m (m/s),vertical wind speed at 120m (m/s)\n2011,1,1,0,5,85467,259.5,11.8,0.1\n", "2011-01-01T00:05:00Z",
		windpower.Series{Height: 100, Speed: []float64{11.8}, Temperature: []float64{259.5}, Pressure: []float64{85467}}},
	{"comma-separated table", "valid_time,u10,v10,u100,v100,t2m,sp,msl\n2020-01-01 00:00:00,1,1,-4,0,280,98000,101300\n2020-01-01 01:00:00,1,1,3,4,280,98000,101300\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 100, Speed: []float64{4, 5}, Direction: []float64{90, 216.87}, Temperature: []float64{280, 280}, Pressure: []float64{98000, 98000}}},
	{"semicolon-separated table", "Mesures du vent à 10 m\n\nDate;Heure;Rafale;Vitesse moyenne;Direction;T°;HR\n;;nœuds;nœuds;;°C;%\n13 févr. 2020;3h00;20;calme;;12,5;22\n13 janv. 2020;0h30;20;10,0;SO;12,5;20\n", "2020-01-13T00:30:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1444, 0}, Direction: []float64{225, noReading}, Temperature: []float64{285.65, 285.65}, Humidity: []float64{0.2, 0.22}}},
	{"semicolon-separated table", "Datum;Uhrzeit;Böen (km/h);Windgeschwindigkeit in km/h;Windrichtung;Luftdruck\n13.01.2020;23:00;50;36,0;SO;1.003,2\n13.01.2020;24:00;50;18;VRB;999,9\n", "2020-01-13T23:00:00Z",
		windpower.Series{Speed: []float64{10, 5}, Direction: []float64{135, noReading}, Pressure: []float64{100320, 99990}}},
	{"semicolon-separated table", "U;V;DD\n40;5;90\n", "", windpower.Series{Speed: []float64{5}, Direction: []float64{90}}},
	{"space-separated table", "Date Wind speed (km/h) Wind direction\n2020-01-01 03:00 36 NNE\n", "2020-01-01T03:00:00Z", windpower.Series{Speed: []float64{10}, Direction: []float64{22.5}}},
	{"comma-separated table", "Date,Time,Wind,Wind Speed,WindObservationType\n\"Jan 5, 2020\",12:30 AM,NNW,10 mph,O\n", "2020-01-05T00:30:00Z", windpower.Series{Speed: []float64{4.4704}, Direction: []float64{337.5}}},
	{"DWD", "STATIONS_ID; MESS_DATUM; LUFTTEMPERATUR;DAMPFDRUCK;LUFTDRUCK_STATIONSHOEHE; WINDGESCHWINDIGKEIT; WINDSPITZE_MAXIMUM;eor\n 1;20200102; 10; 11; 990; 4.2; 14;eor\n", "2020-01-02T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{4.2}, Temperature: []float64{283.15}, Pressure: []float64{99000}}},
	// DIR is the direct sunshine, and code 2 is doubtful.
	{"Météo-France", "NUM_POSTE;AAAAMMJJHH;FF;QFF;DIR;DD;QDD\n1;2024010103;4.2;9;50;320;2\n1;2024010104;9;2;50;310;1\n", "2024-01-01T03:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{4.2, noReading}, Direction: []float64{noReading, 310}}},
	{"KNMI", "# STN,YYYYMMDD,HH,DD,FH\n260,20201231,23,0,0\n260,20201231,24,360,40\n", "2020-12-31T22:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{0, 4}, Direction: []float64{noReading, 360}}},
	{"NOAA daily summary (GSOD)", "STN--- YEARMODA    TEMP      WDSP     MXSPD\n100000 20200101    50.0 24   10.0 24   20.0\n100000 20200102    32.0  8    5.0  8   20.0\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1444, 2.5722}, Temperature: []float64{283.15, 273.15}}},
	{"NOAA local climatological data", "DATE,DailyAverageWindSpeed,HourlyDryBulbTemperature,HourlyStationPressure,HourlyWindSpeed (mph)\n2020-01-01T00:52:00,3,32,30,10\n2020-01-01T01:52:00,3,9s,30,10\n", "2020-01-01T00:52:00Z",
		windpower.Series{Height: 10, Speed: []float64{4.4704, 4.4704}, Temperature: []float64{273.15, noReading}, Pressure: []float64{101591.67, 101591.67}}},
	{"Environment Canada", "\"Climate ID\",\"Date/Time (LST)\",\"Wind Dir (10s deg)\",\"Wind Spd (km/h)\"\n\"1\",\"2020-01-01 00:00\",\"9\",\"36\"\n\"1\",\"2020-01-01 01:00\"\n\"1\",\"2020-01-01 02:00\",\"0\",\"0\"\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{10, noReading, 0}, Direction: []float64{90, noReading, noReading}}},
	{"rp5", "Время;T;Po;P;Pa;U;DD;Ff;ff10\n13.02.2021 00:00;0;750;760;0.5;80;Ветер, дующий с востоко-северо-востока;2;11\n13.02.2021 03:00;0;750;760;0.5;80;Wind blowing from the south-west;3;\n13.02.2021 06:00;0;750;760;0.5;80;Штиль, безветрие;0;\n", "2021-02-13T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{2, 3, 0}, Direction: []float64{67.5, 225, noReading},
			Temperature: []float64{273.15, 273.15, 273.15}, Pressure: []float64{99991.79, 99991.79, 99991.79}, Humidity: []float64{0.8, 0.8, 0.8}}},
	{"INMET", "CODIGO (WMO):;A000\nData;Hora UTC;TEMPERATURA DO AR - BULBO SECO, HORARIA (°C);VENTO, DIREÇÃO HORARIA (gr) (° (gr));VENTO, RAJADA MAXIMA (m/s);VENTO, VELOCIDADE HORARIA (m/s)\n2020/01/01;1300 UTC;30;209;5;,8\n", "2020-01-01T13:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{0.8}, Direction: []float64{209}, Temperature: []float64{303.15}}},
	{"Met Éireann", "Station Height: 71 M\nwdsp:  -  Mean Wind Speed (knot)\nwddir: -  Predominant Wind Direction (degree)\n\ndate,ind,wdsp,ind,wddir\n01-jan-2020 00:00,2,10,2,160\n", "2020-01-01T00:00:00Z",
		windpower.Series{Height: 10, Speed: []float64{5.1444}, Direction: []float64{160}}},
	{"Vortex", "Lat=1  Lon=2  Hub-Height=120  ASL-Height(avg. 3km-grid)=87\nVORTEX (www.vortexfdc.com)\n\nYYYYMMDD HHMM  M(m/s) D(deg)  T(C)  PRE(hPa)\n20240501 2000    9.8     87   20.0    981.0\n", "2024-05-01T20:00:00Z",
		windpower.Series{Height: 120, Speed: []float64{9.8}, Direction: []float64{87}, Temperature: []float64{293.15}, Pressure: []float64{98100}}},
	{"Windcube", "Altitudes(m)=\t40\t60\nDate\tVhm1\tAzim1\tVhm2\tdVh2\tVhMax2\tAzim2\tum2\tvm2\tAvail.2\n06/12/2016 00:10:00\t4\t170\t5\t0.5\t7\t180\t-5\t0\t100\n06/12/2016 00:20:00\t4\t170\t6\t0.6\t7\t190\t-5\t0\t99\n", "2016-12-06T00:00:00Z",
		windpower.Series{Height: 60, Speed: []float64{5, 6}, Direction: []float64{180, 190}, Deviation: []float64{0.5, 0.6}, Availability: []float64{1, 0.99}}},
	{"NRG logger", "NRG Systems Data Logger\nChannel:\t1\nDescription:\tVane 58m\nUnits:\tdeg\nHeight:\t0.00\nChannel:\t2\nDescription:\tMonitor\nUnits:\tV\nChannel:\t3\nDescription:\tZenith\nUnits:\tDegrees\nHeight:\t60.5\n" +
		"Channel:\t40\nDescription:\tMaximum 40\nUnits:\tm/s\nHeight:\t60.5\nTimestamp\tCh3_Avg_Degrees\tCh1_Avg_deg\tCh1_SD_deg\tCh2_Avg_V\tCh40_Max_m/s\tCh40_Avg_m/s\tCh40_SD_m/s\n2025-06-16T05:00:00Z\t30\t100\t9\t12.5\t8\t5\t0.5\n", "2025-06-16T05:00:00Z",
		windpower.Series{Height: 60.5, Speed: []float64{5}, Direction: []float64{100}, Deviation: []float64{0.5}}},
	{"tab-separated table", "Channel #\t1\nDescription\tNRG #40 Anem. m/s\nHeight\t50   m\nUnits\tmph\n\nChannel #\t7\nDescription\t#200P Wind Vane\nUnits\tdeg\n\nDate & Time Stamp\tCH1Min\tCH1Avg\tCH7Avg\n1/13/2020 00:00\t2\t10\t90\n", "2020-01-13T00:00:00Z",
		windpower.Series{Height: 50, Speed: []float64{4.4704}, Direction: []float64{90}}},
	{"comma-separated table", "Units,English\n[Channel01]\nDescription,Anemometer\nHeight,100\nUnits,mph\nTime Stamp,Average Speed,Average Direction\n1/13/05 16:40,10,113\n1/13/05 16:50,10,113\n", "2005-01-13T16:40:00Z",
		windpower.Series{Height: 30.48, Speed: []float64{4.4704, 4.4704}, Direction: []float64{113, 113}}},
	{"SAM wind resource (.srw)", "1,n/a,n/a,n/a,2001,1,2,3\nNASA/POWER\ntemperature,speed,direction,speed\nCelsius,m/s,degrees,m/s\n2,2,2,80.0\n10,1,100,6\n", "",
		windpower.Series{Height: 80, Speed: []float64{6}, Direction: []float64{100}, Temperature: []float64{283.15}}},
	{"Visual Crossing", "datetime,tempmax,windspeed,windspeedmean (km/h)\n2020-01-01,20,72,36\n", "2020-01-01T00:00:00Z", windpower.Series{Height: 10, Speed: []float64{10}}},
	{"PVGIS", "time(UTC),T2m,G(h),WS10m\n20200101:0100,10,0,3\n", "2020-01-01T01:00:00Z", windpower.Series{Height: 10, Speed: []float64{3}, Temperature: []float64{283.15}}},
	{"semicolon-separated table", "Parameternamn;Beskrivning;Enhet\nVindhastighet;medelvärde 10 min;meter per sekund\n\nDatum;Tid (UTC);Vindriktning;Vindhastighet;;Tidsutsnitt:\n2020-01-01;06:00:00;90;4.0\n2020-01-01;07:00:00;80;5.0\n", "2020-01-01T06:00:00Z",
		windpower.Series{Speed: []float64{4, 5}, Direction: []float64{90, 80}}},
	{"tab-separated table", "Date/Time\tPower\tWind Speed (m/s)\tWind Direction (°)\n13 01 2018 00:00\t380\t5.3\t260\nTotal\t380\t5.3\t260\n", "2018-01-13T00:00:00Z",
		windpower.Series{Speed: []float64{5.3}, Direction: []float64{260}}},
	{"comma-separated table", "speed (m/s),Met Air Temp. (C),Met Pressure (mbar),Met Humidity\n5,20,900,60 %\n", "",
		windpower.Series{Speed: []float64{5}, Temperature: []float64{293.15}, Pressure: []float64{90000}, Humidity: []float64{0.6}}},
	{"list of speeds", "5.1\nNA\n7\n", "", windpower.Series{Speed: []float64{5.1, noReading, 7}}},
}

func TestEachFormatIsToldFromItsContentAndReadInSI(t *testing.T) {
	for _, c := range formatCases {
		t.Run(c.format, func(t *testing.T) {
			r := mustRead(t, c.text, nil)
			got := r.Series[0]
			assert.Equal(t, c.format, r.Report.Format)
			assert.Equal(t, c.want.Height, got.Height)
			assert.NoError(t, got.Validate())
			for i, column := range columnsOf(&got) {
				assertReadings(t, *columnsOf(&c.want)[i], *column, []string{"speed", "direction", "deviation", "temperature", "pressure", "humidity", "availability"}[i])
			}
			if c.start == "" {
				assert.Nil(t, got.Time)
			} else if assert.Len(t, got.Time, len(got.Speed)) {
				assert.Equal(t, c.start, got.Time[0].Format(time.RFC3339))
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range formatCases {
		f.Add([]byte(c.text), "", "")
	}
	f.Add([]byte(mastFile), "B", "time")
	f.Add([]byte("2020,1,2,3,4\n"), "5", "A+B+C+D")
	f.Fuzz(func(t *testing.T, data []byte, speed, times string) {
		r, err := readText(string(data), &Options{Speed: speed, Time: times})
		if err != nil {
			var located *table.ParseError
			require.ErrorAs(t, err, &located)
			return
		}
		require.NotEmpty(t, r.Series)
		for _, s := range slices.Concat(r.Series, r.Twins) {
			require.NoError(t, s.Validate())
			require.Len(t, s.Speed, len(r.Series[0].Speed))
		}
	})
}
