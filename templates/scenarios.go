package templates

import "liftplan/model"

// scenario is a network of the thesis. The frequencies are invented, and so are the grids, which roughly fit the times.
type scenario struct {
	unit string
	hlzs []model.HLZ
	// minutes is the upper triangle of the flight times: each row starts right of the diagonal.
	minutes [][]model.Minutes
}

var scenarios = map[string]scenario{
	// Tables 6.3 and 6.4: long flights, point to point.
	"desert": {
		unit: "Task Force Desert",
		hlzs: []model.HLZ{
			{Name: "Alpha", Fuel: true, Population: 1000, Grid: "41R QQ 5185 2659", Frequency: "FM 32.20"},
			{Name: "Bravo", Population: 200, Grid: "41R PP 1722 1270", Frequency: "FM 34.90"},
			{Name: "Charlie", Fuel: true, Population: 200, Grid: "41R NQ 0561 2318", Frequency: "FM 36.75"},
			{Name: "Delta", Population: 100, Grid: "41R MQ 5804 5987", Frequency: "FM 38.30"},
			{Name: "Echo", Fuel: true, Population: 300, Grid: "41R NP 0156 3187", Frequency: "FM 40.75"},
			{Name: "Foxtrot", Population: 100, Grid: "42R TV 3281 5564", Frequency: "FM 42.20"},
			{Name: "Golf", Population: 800, Grid: "42R TA 6995 0074", Frequency: "FM 44.10"},
			{Name: "Hotel", Fuel: true, Population: 100, Grid: "42R UV 5169 8908", Frequency: "FM 46.45"},
			{Name: "India", Population: 200, Grid: "41S QS 6899 8222", Frequency: "FM 48.95"},
			{Name: "Juliet", Fuel: true, Population: 100, Grid: "41S QT 2295 8541", Frequency: "FM 50.90"},
		},
		minutes: [][]model.Minutes{
			{60, 80, 100, 90, 20, 40, 70, 90, 130},
			{60, 70, 40, 80, 100, 120, 140, 160},
			{20, 30, 100, 120, 140, 120, 140},
			{60, 120, 140, 160, 140, 160},
			{110, 130, 160, 160, 170},
			{20, 40, 80, 110},
			{30, 70, 110},
			{80, 120},
			{40},
		},
	},
	// Tables 6.5 and 6.6: short flights, along corridors.
	"valleys": {
		unit: "Task Force Valleys",
		hlzs: []model.HLZ{
			{Name: "Alpha", Fuel: true, Population: 700, Grid: "42S WE 2489 1322", Frequency: "FM 32.15"},
			{Name: "Bravo", Fuel: true, Population: 400, Grid: "42S WE 3993 7345", Frequency: "FM 34.30"},
			{Name: "Charlie", Population: 100, Grid: "42S WF 7017 2713", Frequency: "FM 36.65"},
			{Name: "Delta", Population: 100, Grid: "42S WF 0360 2276", Frequency: "FM 38.85"},
			{Name: "Echo", Fuel: true, Population: 300, Grid: "42S XD 3482 4490", Frequency: "FM 40.50"},
			{Name: "Foxtrot", Population: 100, Grid: "42S XD 6053 6250", Frequency: "FM 42.25"},
			{Name: "Golf", Population: 100, Grid: "42S XD 8918 7259", Frequency: "FM 44.90"},
			{Name: "Hotel", Population: 100, Grid: "42S YD 1780 8173", Frequency: "FM 46.40"},
			{Name: "India", Population: 100, Grid: "42S XD 3033 1424", Frequency: "FM 48.75"},
			{Name: "Juliet", Fuel: true, Population: 400, Grid: "42S XC 3704 5015", Frequency: "FM 50.10"},
			{Name: "Kilo", Population: 100, Grid: "42S XC 6182 3140", Frequency: "FM 52.45"},
			{Name: "Lima", Population: 100, Grid: "42S XC 1690 2669", Frequency: "FM 54.05"},
			{Name: "Mike", Population: 200, Grid: "42S VD 3540 7012", Frequency: "FM 56.50"},
			{Name: "November", Fuel: true, Population: 200, Grid: "42S VE 6103 4343", Frequency: "FM 58.05"},
		},
		minutes: [][]model.Minutes{
			{20, 40, 40, 40, 50, 60, 70, 50, 70, 80, 80, 30, 30},
			{20, 20, 50, 60, 70, 80, 60, 80, 90, 100, 50, 30},
			{40, 70, 80, 90, 100, 80, 100, 110, 110, 70, 50},
			{70, 80, 90, 100, 80, 100, 110, 110, 70, 50},
			{10, 20, 30, 10, 30, 40, 40, 70, 60},
			{10, 20, 20, 40, 60, 60, 80, 70},
			{10, 30, 50, 60, 60, 90, 80},
			{40, 60, 70, 70, 100, 90},
			{20, 30, 30, 80, 70},
			{10, 10, 100, 90},
			{20, 120, 110},
			{120, 110},
			{50},
		},
	},
}
