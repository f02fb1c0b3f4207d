namespace Receiver.Messages.Tables;

/// <summary>The code tables of TFP 1.1.</summary>
internal static class TfpTables
{
    // tfp001
    public static readonly CodeTable VehicleClass = new("vehicle class", """
        0 unknown; 1 car; 2 lorry; 3 light goods vehicle; 4 heavy goods vehicle; 5 bus; 6 transport of abnormal load;
        7 emergency vehicle; 8 works vehicle; 9 exceptional size vehicle; 10 trailer; 11 military vehicle; 12 motorcycle;
        13 taxi; 14 transport of dangerous goods; 15 unmotorised vehicle; 16 motorised vehicle
        """);

    // tfp002
    public static readonly CodeTable VehicleCredentials = new("vehicle credentials", """
        0 unknown; 1 high occupancy; 2 disabled passenger; 3 paid privileges
        """);

    // tfp003
    public static readonly CodeTable LevelOfService = new("level of service", """
        0 unknown; 1 free traffic; 2 heavy traffic; 3 slow traffic; 4 queuing traffic; 5 stationary traffic; 6 no traffic flow;
        9 free traffic constant; 10 heavy traffic constant; 11 slow traffic constant; 12 queuing traffic constant;
        13 stationary traffic constant; 14 no traffic flow constant; 17 free traffic increasing; 18 heavy traffic increasing;
        19 slow traffic increasing; 20 queuing traffic increasing; 26 heavy traffic decreasing; 27 slow traffic decreasing;
        28 queuing traffic decreasing; 29 stationary traffic decreasing; 30 no traffic flow decreasing;
        33 free traffic rapidly increasing; 34 heavy traffic rapidly increasing; 35 slow traffic rapidly increasing;
        43 slow traffic rapidly decreasing; 44 queuing traffic rapidly decreasing; 45 stationary traffic rapidly decreasing;
        46 no traffic flow rapidly decreasing
        """);

    // tfp004
    public static readonly CodeTable SpatialResolution = new("spatial resolution", """
        0 TMC locations; 1 10 meter resolution; 2 50 meter resolution; 3 100 meter resolution; 4 500m resolution;
        5 relative 10 meter resolution; 6 relative 100 meter resolution; 7 start of location
        """);

    // tfp005
    public static readonly CodeTable LaneRestriction = new("lane restriction", """
        0 unknown; 1 driving lane 1; 2 driving lane 2; 3 driving lane 3; 4 driving lane 4; 5 driving lane 5; 6 driving lane 6;
        7 driving lane 7; 8 driving lane 8; 9 driving lanes 1 and 2; 10 driving lanes 2 and 3; 11 driving lanes 3 and 4;
        12 driving lanes 4 and 5; 13 driving lanes 5 and 6; 14 driving lanes 6 and 7; 15 driving lanes 7 and 8;
        16 driving lanes 1 2 and 3; 17 driving lanes 2 3 and 4; 18 driving lanes 3 4 and 5; 19 driving lanes 4 5 and 6;
        20 driving lanes 5 6 and 7; 21 driving lanes 6 7 and 8; 22 driving lanes 1 2 3 and 4; 23 driving lanes 2 3 4 and 5;
        24 driving lanes 3 4 5 and 6; 25 driving lanes 4 5 6 and 7; 26 driving lanes 5 6 7 and 8;
        27 driving lanes 1 2 3 4 and 5; 28 driving lanes 2 3 4 5 and 6; 29 driving lanes 3 4 5 6 and 7;
        30 driving lanes 4 5 6 7 and 8; 31 driving lanes 1 2 3 4 5 and 6; 32 driving lanes 2 3 4 5 6 and 7;
        33 driving lanes 3 4 5 6 7 and 8; 34 driving lanes 1 2 3 4 5 6 and 7; 35 driving lanes 2 3 4 5 6 7 and 8;
        37 all driving lanes; 39 hard shoulder
        """);

    // tfp006
    public static readonly CodeTable CauseCode = new("cause", """
        0 unknown; 1 traffic congestion; 2 accident; 3 roadworks; 4 narrow lanes; 5 impassability; 6 slippery road;
        7 aquaplaning; 8 fire; 9 hazardous driving conditions; 10 objects on the road; 11 animals on roadway;
        12 people on roadway; 13 broken down vehicles; 14 vehicle on wrong carriageway ghostdriver;
        15 rescue and recovery work in progress; 16 regulatory measure; 17 extreme weather conditions; 18 visibility reduced;
        19 precipitation; 20 reckless persons; 21 overheight warning system triggered; 22 traffic regulations changed;
        23 major event; 24 service not operating; 25 service not useable; 26 slow moving vehicles; 27 dangerous end of queue;
        28 risk of fire; 29 time delay; 30 police checkpoint; 31 malfunctioning roadside equipment; 32 serious accident;
        33 earlier accident; 34 accident reported; 35 accident investigation work; 36 multi vehicle accident;
        37 accident involving lorry; 38 accident traffic being directed around; 39 long term road works; 40 construction work;
        41 bridge maintenance work; 42 resurfacing work; 43 major road works; 44 road maintenance work;
        45 road works during night; 46 road works with single line traffic alternate directions; 47 flooding; 48 snow on road;
        49 ice on road; 50 black ice on road; 51 grass fire; 52 forest fire; 53 overturned vehicle; 54 broken down lorry;
        55 vehicle spun around; 56 vehicle on fire; 57 gusty winds; 58 strong winds; 59 thunderstorm;
        60 visibility reduced due to fog; 61 visibility reduced due to low sun glare; 62 snow; 63 rain; 64 hail;
        65 sports event; 66 traffic control signals not working; 67 traffic control signals working incorrectly; 68 closure
        """);

    // tfp007
    public static readonly CodeTable SectionType = new("section type", "0 unknown; 1 entry; 2 exit");

    // tfp008
    public static readonly CodeTable FlowDataQuality = new("flow data quality", """
        0 unknown; 1 very low; 2 low; 3 moderate; 4 sufficient; 5 high; 6 very high
        """);
}
