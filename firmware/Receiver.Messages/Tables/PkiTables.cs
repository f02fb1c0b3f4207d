namespace Receiver.Messages.Tables;

/// <summary>The code tables of ISO/TS 18234-7 8.3.</summary>
internal static class PkiTables
{
    // pki001
    public static readonly CodeTable VehicleType = new("vehicle type", """
        0 unknown; 1 all cars; 2 light goods vehicle; 3 heavy goods vehicle; 4 pedal cycle; 5 vehicle with trailer;
        6 high-sided vehicle; 7 minibus; 8 taxi; 9 motorcycle; 10 small car; 11 large car; 12 camper car; 13 car with trailer;
        14 car with caravan; 15 light goods vehicle with trailer; 16 heavy goods vehicle with trailer;
        17 motor cycle with side car; 18 moped; 19 passenger car; 20 trucks; 21 bus
        """);

    // pki002
    public static readonly CodeTable ParkingType = new("parking type", """
        0 unknown; 1 special; 2 open space; 3 multi-storey; 4 underground; 5 covered; 6 nested; 7 field; 8 road side;
        9 drop-off with valet; 10 drop-off mechanical; 11 highway; 12 park and ride; 13 car pool; 14 campground;
        15 parking zone; 16 downtown; 17 temporary; 18 kiss and ride
        """);

    // pki003
    public static readonly CodeTable UserType = new("user type", """
        0 unknown; 1 all users; 2 shoppers; 3 hotel guests; 4 subscribers; 5 reservation holders; 6 season ticket holders;
        7 registered disabled users; 8 pregnant women; 9 wheelchair users; 10 elderly users; 11 families; 12 men; 13 women;
        14 pensioners; 15 students; 16 staff; 17 employees; 18 customers; 19 visitors; 20 members; 21 short term parker;
        22 long term parker; 23 overnight parker; 24 sport event away supporters; 25 sport event home supporters
        """);

    // pki004
    public static readonly CodeTable FuelType = new("fuel type", """
        0 unknown; 1 all; 2 95 octane petrol; 3 98 octane petrol; 4 diesel; 5 LPG; 6 unleaded petrol; 7 leaded petrol;
        8 hydrogen; 9 electric; 10 alcohol; 11 E10 ethanol
        """);

    // pki005
    public static readonly CodeTable AvailableFeatures = new("feature", """
        0 unknown; 1 none; 2 wheelchair accessible; 3 internet hotspots; 4 electricity available; 5 toilet; 6 public telephone;
        7 shower facility; 8 vending machine; 9 information point
        """);

    // pki006
    public static readonly CodeTable EventType = new("event type", """
        0 unknown; 1 open-air concert; 2 concert; 3 sound and light show; 4 art event; 5 flower event; 6 beer festival;
        7 food festival; 8 wine festival; 9 theatrical event; 10 firework display; 11 sport and game; 12 street festival;
        13 film festival; 14 exhibition; 15 parade
        """);

    // pki007
    public static readonly CodeTable Reservability = new("reservation status", """
        0 unknown; 1 partly reservable; 2 reservable; 3 not reservable; 4 reservation required
        """);

    // pki008
    public static readonly CodeTable FacilityType = new("facility type", """
        0 unknown; 1 mechanical parking; 2 valet parking; 3 automatic space guidance; 4 staff guides to space; 5 vehicle lift
        """);

    // pki009
    public static readonly CodeTable SupervisionType = new("supervision type", """
        0 unknown; 1 none; 2 remote; 3 on site; 4 control centre on site; 5 control centre off site; 6 patrol
        """);

    // pki010
    public static readonly CodeTable SecurityType = new("security type", "0 unknown; 1 none; 2 security staff; 3 cctv; 4 dog");

    // pki011
    public static readonly CodeTable AssociatedService = new("service", """
        0 unknown; 1 fuel station; 2 restaurant; 3 overnight accommodation; 4 vehicle maintenance facility; 5 shop; 6 kiosk;
        7 pharmacy; 8 café; 9 car wash; 10 repair shop
        """);

    // pki012
    public static readonly CodeTable ParkingStatus = new("parking status", """
        0 unknown; 1 full; 2 busy; 3 vacant; 4 closed; 5 no parking allowed; 6 special conditions apply
        """);

    // pki013
    public static readonly CodeTable PaymentMethod = new("payment method", """
        0 unknown; 1 cash; 2 credit card; 3 electronic settlement; 4 ticket; 5 token; 6 direct cash transfer; 7 RFID;
        8 pre-pay card; 9 mobile phone; 10 smartcard; 11 debit card
        """);

    // pki014
    public static readonly CodeTable SiteServed = new("site", """
        0 unknown; 1 airport terminal; 2 ferry terminal; 3 vehicle-on-rail terminal; 4 coach station; 5 cable car station;
        6 shopping centre; 7 public transport station; 8 market; 9 religious centre; 10 convention centre;
        11 exhibition centre; 12 skilift; 13 cinema
        """);

    // pki015
    public static readonly CodeTable GateType = new("gate type", """
        0 unknown; 1 vehicle entrance; 2 vehicle exit; 3 vehicle rental return; 4 vehicle exit and entrance;
        5 pedestrian entrance; 6 pedestrian exit
        """);

    // pki016
    public static readonly CodeTable ContactType = new("contact type", """
        0 unknown; 1 telephone; 2 fax; 3 e-mail; 4 internet address; 5 priority telephone; 6 main office telephone
        """);

    // pki017
    public static readonly CodeTable TransportType = new("transport type", """
        0 unknown; 1 pedestrian; 2 underground rail; 3 train; 4 bus; 5 ferry; 6 tram; 7 shuttle
        """);

    // pki018
    public static readonly CodeTable OpeningHoursType =
        new("opening hours type", "0 unknown; 1 entry hours; 2 exit hours; 3 maximum stay time");

    // pki019
    public static readonly CodeTable TermType =
        new("term type", "0 unknown; 1 short term; 2 long term; 3 overnight; 4 medium term");

    // pki020
    public static readonly CodeTable Advice = new("advice", """
        0 unknown; 1 shuttle service is available; 2 use public transportation; 3 use park and ride;
        4 admission ticket is also valid for public transport; 5 no public transport available;
        6 extra parking capacity available
        """);

    // pki021
    public static readonly CodeTable Tendency = new("tendency", """
        0 unknown; 1 filling quickly; 2 filling; 3 filling slowly; 4 unchanging; 5 emptying slowly; 6 emptying;
        7 emptying quickly
        """);

    // pki022
    public static readonly CodeTable FeeType = new("fee type", """
        0 unknown; 1 minimum; 2 maximum; 3 additional; 4 season ticket; 5 temporary price; 6 night price; 7 day price;
        8 month price; 9 year price; 10 first hour price; 11 free parking; 12 flat; 13 early parking discount
        """);
}
