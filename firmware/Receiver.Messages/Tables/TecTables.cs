namespace Receiver.Messages.Tables;

/// <summary>The code tables of TEC 3.4.</summary>
internal static class TecTables
{
    // tec001
    public static readonly CodeTable EffectCode = new("effect", """
        1 traffic flow unknown; 2 free traffic flow; 3 heavy traffic; 4 slow traffic; 5 queuing traffic; 6 stationary traffic;
        7 no traffic flow
        """);

    // tec002
    public static readonly CodeTable CauseCode = new("cause", """
        1 traffic congestion; 2 accident; 3 roadworks; 4 narrow lanes; 5 impassability; 6 slippery road; 7 aquaplaning; 8 fire;
        9 hazardous driving conditions; 10 objects on the road; 11 animals on roadway; 12 people on roadway;
        13 broken down vehicles; 14 vehicle on wrong carriageway; 15 rescue and recovery work in progress;
        16 regulatory measure; 17 extreme weather conditions; 18 visibility reduced; 19 precipitation; 20 reckless persons;
        21 overheight warning system triggered; 22 traffic regulations changed; 23 major event; 24 service not operating;
        25 service not useable; 26 slow moving vehicles; 27 dangerous end of queue; 28 risk of fire; 29 time delay;
        30 police checkpoint; 31 malfunctioning roadside equipment; 100 test message
        """);

    // tec003
    public static readonly CodeTable WarningLevel =
        new("warning level", "1 informative; 2 danger level 1; 3 danger level 2; 4 danger level 3");

    // tec004
    public static readonly CodeTable LaneRestriction = new("lane restriction", """
        1 lanes closed or blocked; 2 lanes open; 3 right lanes closed or blocked; 4 left lanes closed or blocked;
        5 hard shoulder open
        """);

    // tec005
    public static readonly CodeTable AdviceCode = new("advice", """
        1 drive to next available parking place; 2 overtaking not allowed; 3 driving not allowed; 4 use hard shoulder as lane;
        5 wait for police patrol; 6 wait for improved weather; 7 make way for vehicles coming from behind to pass;
        8 follow diversion; 9 no diversion to recommend; 10 do not divert; 11 follow police instructions; 12 avoid the area;
        13 drive carefully; 14 do not leave your vehicle; 15 switch on radio; 16 use toll lanes; 17 wait for convoy
        """);

    // tec006
    public static readonly CodeTable Tendency = new("tendency", """
        1 slightly increasing; 2 increasing; 3 strongly increasing; 4 slightly decreasing; 5 decreasing; 6 strongly decreasing;
        7 constant
        """);

    // tec007
    public static readonly CodeTable RestrictionType = new("restriction type", """
        1 width less than; 2 width greater than; 3 height less than; 4 height greater than; 5 weight less than;
        6 weight greater than; 7 without winter tyres; 8 without snow chains; 9 with trailer; 10 with caravan;
        11 persons in vehicle less than; 12 persons in vehicle more than; 13 even number plate; 14 odd number plate;
        15 length less than; 16 length greater than; 17 axle load less than; 18 axle load greater than;
        19 vehicle fulfils emission standard euro3; 20 vehicle fulfils emission standard euro3d4;
        21 vehicle fulfils emission standard euro4; 22 vehicle fulfils emission standard euro5; 23 with petrol engine;
        24 with diesel engine; 25 with lpg engine; 26 through traffic; 27 residents traffic; 28 with destination in given area
        """);

    // tec008
    public static readonly CodeTable DiversionRoadType = new("diversion road type", """
        1 bypass; 2 access road; 3 limited access road; 4 not recommended road; 5 closed road
        """);

    // tec009
    public static readonly CodeTable VehicleType = new("vehicle type", """
        1 car; 2 lorry; 3 bus; 4 taxi; 5 train; 6 motor cycle; 7 vehicle with trailer; 8 motor vehicle;
        9 vehicle transporting hazardous goods; 10 vehicle transporting an abnormal size load; 11 heavy goods vehicle
        """);

    // tec010
    public static readonly CodeTable AtGradeJunctionClosure = new("junction closure", """
        0 unknown; 1 all junctions closed; 2 intermediate junctions closed and edge junctions open; 3 all junctions open
        """);

    // tec1xx, by main code
    public static readonly CodeTable SubCause = new("sub-cause", """
        1.1 increased volume of traffic; 2.1 multi vehicle accident; 2.2 major accident; 2.3 accident involving lorry;
        2.4 accident involving bus; 2.5 accident involving hazardous materials; 2.6 accident in opposite lane;
        2.7 unsecured accident; 3.1 major roadworks; 3.2 road marking work; 3.3 slow moving road maintenance; 4.1 contraflow;
        4.2 hard shoulder closed; 4.3 slip lane closed; 4.4 crawler lane closed; 5.1 flooding; 5.2 danger of avalanches;
        5.3 blasting of avalanches; 5.4 landslips; 5.5 chemical spillage; 5.6 winter closure; 6.1 heavy frost on road;
        6.2 fuel on road; 6.3 mud on road; 6.4 snow on road; 6.5 ice on road; 6.6 black ice on road; 6.7 oil on road;
        6.8 loose chippings; 6.9 instant black ice; 6.10 roads salted; 8.1 major fire; 8.2 forest fire; 9.1 rockfalls;
        9.2 earthquake damage; 9.3 sewer collapse; 9.4 subsidence; 9.5 snow drifts; 9.6 storm damage; 9.7 burst pipe;
        9.8 volcano eruption; 9.9 falling ice; 10.1 shed load; 10.2 parts of vehicles; 10.3 parts of tyres; 10.4 large objects;
        10.5 fallen trees; 10.6 hub caps; 10.7 stationary vehicle; 11.1 wild animals; 11.2 herd of animals; 11.3 small animals;
        11.4 large animals; 12.1 children on roadway; 12.2 cyclists on roadway; 12.3 moped rider on roadway;
        13.1 broken down vehicle on fire; 13.2 broken down unlit vehicle; 15.1 emergency vehicles;
        15.2 rescue helicopter landing; 15.3 police activity ongoing; 15.4 medical emergency ongoing;
        15.5 child abduction in progress; 16.1 security alert; 16.2 contagious disease; 16.3 environmental; 16.4 smog alert;
        16.5 batch service in progress; 16.6 road closed by the regulatory authorities; 17.1 strong winds; 17.2 damaging hail;
        17.3 hurricane; 17.4 thunderstorm; 17.5 tornado; 17.6 blizzard; 18.1 visibility reduced due to fog;
        18.2 visibility reduced due to smoke; 18.3 visibility reduced due to heavy snowfall;
        18.4 visibility reduced due to heavy rain; 18.5 visibility reduced due to heavy hail;
        18.6 visibility reduced due to low sun glare; 18.7 visibility reduced due to sandstorms;
        18.8 visibility reduced due to swarms of insects; 19.1 heavy rain; 19.2 heavy snowfall; 19.3 soft hail;
        20.1 reckless driver; 20.2 gunfire on road; 20.3 persons throwing objects; 23.1 sports event; 23.2 demonstration;
        23.3 demonstration with vehicles; 23.4 concert; 23.5 fair; 23.6 military training; 23.7 emergency training;
        23.8 festival; 23.9 procession; 24.1 ferry service not operating; 24.2 air service not operating;
        24.3 train service not operating; 24.4 bus service not operating; 25.1 fuel station closed; 25.2 service area closed;
        25.3 service area busy; 25.4 parking full; 25.5 car park closed; 26.1 slow moving maintenance vehicle;
        26.2 vehicles slowing to look at accident; 26.3 abnormal load; 26.4 abnormal wide load; 26.5 convoy; 26.6 snowplough;
        26.7 de icing; 26.8 salting vehicles; 27.1 sudden end of queue; 27.2 queue over hill; 27.3 queue around bend;
        27.4 queue in tunnel; 28.1 leakage of fuel; 28.2 leakage of gas; 29.1 time delay at frontier;
        29.2 time delay at ferry port; 29.3 time delay at vehicle on rail terminal; 30.1 permanent police checkpoint;
        30.2 temporary police checkpoint; 31.1 road rail crossing failure; 31.2 tunnel ventilation not working;
        31.3 traffic control signals working incorrectly; 31.4 emergency telephones not working;
        31.5 automatic payment lanes not working
        """);

    // tec2xx, by main code
    public static readonly CodeTable SubAdvice = new("sub-advice", """
        2.1 do not use overtaking lanes; 2.2 overtaking not allowed drive on crawler lane;
        2.3 overtaking not allowed drive on left most lane; 2.4 overtaking not allowed drive on right most lane;
        3.1 driving not allowed find a safe place to pull over and stop the vehicle; 7.1 make way for rescue vehicles to pass;
        7.2 make way for service vehicles to pass; 8.1 follow diversion signs;
        13.1 drive carefully dangerous situation on entry slip road;
        13.2 drive carefully dangerous situation on exit slip road; 13.3 drive carefully ice buildup on cable structure;
        14.1 do not leave your vehicle; 14.2 do not leave your vehicle close windows; 16.1 use manual payment toll lanes;
        16.2 use automatic payment toll lanes
        """);
}
