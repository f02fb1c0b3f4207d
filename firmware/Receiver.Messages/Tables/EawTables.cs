namespace Receiver.Messages.Tables;

/// <summary>The code tables of EAW 1.1, as named in TISA's public schema.</summary>
internal static class EawTables
{
    // eaw001
    public static readonly CodeTable AlertLevel = new("alert level", """
        0 unknown; 1 cap derived level; 10 alert; 11 statement; 12 advisory; 13 emergency; 14 watch; 15 warning; 16 outlook;
        17 test; 20 level 1 alert; 21 level 2 alert; 22 level 3 alert; 23 level 4 alert; 24 amber alert level; 25 monthly test;
        30 code green; 31 code yellow; 32 code orange; 33 code red;
        40 civil protection and disaster assistance warning level 1;
        41 civil protection and disaster assistance warning level 2;
        42 civil protection and disaster assistance warning level 3; 50 cyber incident severity schema level 5 emergency;
        51 cyber incident severity schema level 4 severe; 52 cyber incident severity schema level 3 high;
        53 cyber incident severity schema level 2 medium; 54 cyber incident severity schema level 1 low;
        55 cyber incident severity schema level 0 baseline
        """);

    // eaw002
    public static readonly CodeTable Category = new("category", """
        0 unknown; 1 geo; 2 met; 3 safety; 4 security; 5 rescue; 6 fire; 7 health; 8 env; 9 transport; 10 infra; 11 cbrne;
        12 other
        """);

    // eaw003
    public static readonly CodeTable Urgency = new("urgency", "0 unknown; 1 immediate; 2 expected; 3 future; 4 past");

    // eaw004
    public static readonly CodeTable Severity = new("severity", "0 unknown; 1 extreme; 2 severe; 3 moderate; 4 minor");

    // eaw005
    public static readonly CodeTable Certainty = new("certainty", "0 unknown; 1 observed; 2 likely; 3 possible; 4 unlikely");

    // eaw006
    public static readonly CodeTable UserStatus = new("user status", "0 unknown; 1 new; 2 update; 3 cleared");

    // eaw007
    public static readonly CodeTable Response = new("response", """
        0 unknown; 1 shelter; 2 evacuate; 3 prepare; 4 execute; 5 avoid; 6 monitor; 7 assess; 8 all clear; 9 none
        """);

    // eaw010
    public static readonly CodeTable EventCode = new("event", """
        0 unknown; 1 administration; 2 air quality; 3 animal health; 4 dangerous animals; 5 aviation; 6 civil;
        7 criminal activities; 8 fire; 9 flood; 10 fog; 11 geological; 12 hazardous materials; 13 health; 14 ice; 15 marine;
        16 missing person; 17 other non urgent; 18 other urgent; 19 plant health; 20 preparedness reminders; 21 product safety;
        22 public services; 23 railway; 24 rescue; 25 roadway; 26 search; 27 storm; 28 temperature; 29 test message;
        30 utility; 31 wind; 32 water quality
        """);

    // eaw011
    public static readonly CodeTable InstructionCode = new("instruction", """
        0 unknown; 1 ensure your safety take precaution; 2 follow instructions of local authorities;
        3 expect travel disruptions in the area; 4 inform yourself via all possible media;
        5 ensure your safety take precaution residential
        """);

    // eaw1xx, by main code
    public static readonly CodeTable SubEvent = new("sub-event", """
        3.0 unknown; 3.1 animal disease; 3.2 animal feed; 3.3 animal pest; 3.4 aquatic animal disease; 3.5 aquatic animal pest;
        3.6 animal welfare; 3.7 marine disease; 3.8 marine pest; 3.9 animal quarantine; 3.10 sheep grazier warning;
        4.0 unknown; 4.1 dangerous animal; 4.2 plague; 4.3 plague of insects; 5.0 unknown; 5.1 aircraft crash;
        5.2 aircraft incident; 5.3 airport closure; 5.4 airspace closure; 5.5 airport lightning threat;
        5.6 airport thunder threat; 5.7 aviation security; 5.8 falling object; 5.9 notice to airmen;
        5.10 satellite space entry debris; 6.0 unknown; 6.1 building collapse; 6.2 civil emergency; 6.3 demonstration;
        6.4 public event; 6.5 major event; 6.6 volunteer request; 6.7 unexploded bomb; 6.8 air raid; 6.9 missile attack;
        6.10 danger by weapons; 6.11 attack with nuclear weapons; 6.12 security warning; 7.0 unknown; 7.1 cyber crime;
        7.2 dangerous person; 7.3 home crime; 7.4 industrial crime; 7.5 retail crime; 7.6 terrorism; 7.7 vehicle crime;
        7.8 life threatening situation; 7.9 bomb ammunition discovery; 8.0 unknown; 8.1 wildfire; 8.2 fire ban;
        8.3 fire danger level; 8.4 forest fire; 8.5 fire weather; 8.6 grass fire; 8.7 industrial fire; 8.8 urban fire;
        8.9 major fire; 8.10 smoke alert; 8.11 structure fire; 8.12 total fire ban; 8.13 combustion gases; 8.14 fire hazard;
        9.0 unknown; 9.1 dam breach; 9.2 dam overflow; 9.3 flash flood; 9.4 overland flow flood; 9.5 high water level;
        9.6 king tide; 9.7 levee breach; 9.8 dike breach; 9.9 storm surge; 9.10 riverine flood; 9.11 flooding; 10.0 unknown;
        10.1 fog; 11.0 unknown; 11.1 avalanche; 11.2 avalanche danger; 11.3 earthquake; 11.4 karst hazard; 11.5 lahar;
        11.6 landslide; 11.7 mudslide; 11.8 glacial ice avalanche; 11.9 lava flow; 11.10 magnetic storm; 11.11 solar storm;
        11.12 meteorite impact; 11.13 pyroclastic flow; 11.14 pyroclastic surge; 11.15 tsunami; 11.16 land threat tsunami;
        11.17 beach threat tsunami; 11.18 volcanic ash cloud; 11.19 volcano eruption; 12.0 unknown; 12.1 asbestos;
        12.2 biological hazard; 12.3 chemical hazard; 12.4 chemical accident; 12.5 explosive hazard; 12.6 major pollution;
        12.7 radiological hazard; 12.8 falling object; 12.9 dangerous goods accident; 12.10 gas leak;
        12.11 nuclear power plant accident; 13.0 unknown; 13.1 health hazard; 13.2 infection hazard; 13.3 infectious disease;
        13.4 ambulance; 13.5 blood supply; 13.6 communicable disease; 13.7 drinking water; 13.8 drinking water contamination;
        13.9 drug safety; 13.10 drug supply; 13.11 food safety; 13.12 food supply; 13.13 food and drug supply; 13.14 hospital;
        13.15 human quarantine; 13.16 zoonotic disease; 13.17 odour nuisance; 13.18 noise nuisance; 13.19 untreated sewage;
        13.20 high uv radiation; 13.21 air pollution; 14.0 unknown; 14.1 ice pressure; 14.2 rapid closing of coastal leads;
        14.3 special ice; 15.0 unknown; 15.1 freezing spray; 15.2 strong wind; 15.3 gale wind; 15.4 storm force wind;
        15.5 hurricane force wind; 15.6 iceberg; 15.7 large coastal surf; 15.8 large swell waves; 15.9 marine security;
        15.10 nautical incident; 15.11 shipping accident; 15.12 special marine; 15.13 oil spill; 15.14 squall;
        15.15 waterspout; 16.0 unknown; 16.1 amber alert; 16.2 missing vulnerable person; 16.3 silver alert; 17.0 unknown;
        18.0 unknown; 18.1 warning; 19.0 unknown; 19.1 plant infectious disease; 19.2 plant pest; 19.3 plant quarantine;
        22.0 unknown; 22.1 facility closure; 22.2 facility lockdown; 22.3 emergency support facilities;
        22.4 emergency support services; 22.5 school bus; 22.6 school closure; 22.7 school lockdown; 22.8 service or facility;
        22.9 transit; 23.0 unknown; 23.1 rail incident; 23.2 rail accident; 24.0 unknown; 24.1 distress beacon; 25.0 unknown;
        25.1 bridge closure; 25.2 bridge collapse; 25.3 hazardous road conditions; 25.4 black ice; 25.5 traffic accident;
        25.6 roadway closure; 25.7 traffic delay; 25.8 traffic incident; 25.9 road usage conditions; 25.10 traffic report;
        25.11 traffic warning; 26.0 unknown; 26.1 over land search; 26.2 over water search; 26.3 air search; 27.0 unknown;
        27.1 blizzard; 27.2 blowing snow; 27.3 snowdrifts; 27.4 dust storm; 27.5 freezing drizzle; 27.6 hail;
        27.7 freezing rain; 27.8 hurricane; 27.9 typhoon; 27.10 rainfall; 27.11 heavy rain; 27.12 thunderstorm; 27.13 snowfall;
        27.14 snow squall; 27.15 tornado; 27.16 tropical cyclone; 27.17 tropical storm; 27.18 winter storm; 27.19 weather;
        28.0 unknown; 28.1 exposure; 28.2 arctic outflow; 28.3 cold wave; 28.4 cold; 28.5 flash freeze; 28.6 frost;
        28.7 heat wave; 28.8 heat; 28.9 extreme heat; 28.10 high heat and humidity; 28.11 wind chill; 29.0 unknown;
        29.1 siren test; 29.2 exercise warning; 30.0 unknown; 30.1 cable service; 30.2 communications service;
        30.3 failure it systems; 30.4 attack on it systems; 30.5 power outage; 30.6 diesel supply; 30.7 electricity supply;
        30.8 heating oil supply; 30.9 gasoline supply; 30.10 internet service; 30.11 landline service; 30.12 mobile service;
        30.13 natural gas supply; 30.14 natural gas supply failure; 30.15 pipeline rupture;
        30.16 satellite communications service; 30.17 sewer system; 30.18 telephone service; 30.19 telecommunications failure;
        30.20 emergency communication service; 30.21 failure of emergency communication service; 30.22 waste management;
        30.23 water supply; 31.0 unknown; 31.1 wind change; 32.0 unknown; 32.1 blue green algae
        """);

    // eaw2xx, by main code
    public static readonly CodeTable SubInstruction = new("sub-instruction", """
        1.0 unknown; 1.1 no action to recommend; 1.2 stop in a safe place to read detailed instructions; 1.3 evacuate the area;
        1.4 be prepared to evacuate at any time; 1.5 move to a safe shelter; 1.6 protect yourself from flying debris;
        1.7 stay away from damaged buildings and downed power lines; 1.8 do not cross fast flowing or rising waters;
        1.9 do not cross flooded areas; 1.10 move off the beach and out of harbours and marinas; 1.11 avoid unnecessary travel;
        1.12 keep roads clear for rescue and emergency vehicles; 1.13 drive carefully; 1.14 adjust your driving speed;
        1.15 keep sufficient distance; 1.16 do not leave your vehicle; 1.17 do not leave your vehicle close windows;
        1.18 turn off ventilation and a c; 1.19 avoid road travel; 1.20 immediately seek out higher ground;
        1.21 protect yourself from the sun; 1.22 quickly move into interior rooms; 1.23 there is no danger;
        1.24 seek shelter in a building; 1.25 seek shelter in a building immediately;
        1.26 seek shelter in a place where you cannot be hit by hail;
        1.27 seek shelter if you cannot leave the area immediately; 1.28 if a building is nearby seek shelter in that building;
        1.29 if you cannot reach a building lie flat on the ground and protect your head with your hands;
        1.30 if you cannot find shelter lie face down on the ground and protect your head and neck with your hands;
        1.31 if you are in open terrain crouch on the balls of your feet with your feet close together in a hollow where possible;
        1.32 take cover and wait until the earthquake is over; 1.33 hide; 1.34 leave the area immediately;
        1.35 leave the impact site immediately; 1.36 move wherever possible at a right angle to the wind direction;
        1.37 do not touch any debris; 1.38 do not touch any dead animals; 1.39 do not touch any suspicious objects;
        1.40 keep away from trees and buildings from which roof avalanches can come loose;
        1.41 keep away from trees and power lines; 1.42 keep away from crevices and slopes; 1.43 keep away from affected farms;
        1.44 keep a sufficient distance from the building;
        1.45 if there is a risk of flooding do not enter cellars or underground car parks; 1.46 do not go near flooded waters;
        1.47 do not drive through flooded roads; 1.48 close all windows; 1.49 close all windows and doors;
        1.50 exit the vehicle; 1.51 if you cannot exit the vehicle lower your head and protect it with your hands;
        1.52 cover your mouth and nose with improvised respiratory protection cloth garment surgical mask;
        1.53 have iodine tablets ready do not take the iodine tablets now;
        1.54 take the iodine tablets now according to the instructions; 1.55 do not drink any tap water;
        1.56 only drink mineral water from a bottle; 1.57 protect yourself from direct sunlight;
        1.58 be prepared for aftershocks; 2.0 unknown; 2.1 driving not allowed; 2.2 stop vehicle at next possible place;
        2.3 drive to next available parking place; 2.4 wait for police patrol; 2.5 follow police instructions;
        2.6 follow evacuation routes; 2.7 follow orders to evacuate when instructed;
        2.8 do not throw away any burning cigarettes; 2.9 do not throw away any burning cigarettes or matches;
        2.10 follow the instructions of the emergency services; 2.11 use public transport;
        2.12 stop on the hard shoulder or on the edge of the road;
        2.13 if you are in a vehicle stop on the hard shoulder or on the edge of the road;
        2.14 warn other people ask them to flee; 2.15 warn other people to prevent them from entering the danger zone;
        2.16 keep all access routes to the scene of the fire clear;
        2.17 inform the emergency services of the location of the suspicious objects;
        2.18 if you have made any relevant observations inform the police;
        2.19 inform the emergency services about damage and debris;
        2.20 report any findings of dead wild animals to the authorities;
        2.21 find out the location of the information points set up by the authorities;
        2.22 approach police forces in a calm and reasonable manner keep your hands up;
        2.23 only call the emergency numbers of the police and fire brigades in emergencies;
        2.24 only make phone calls in serious emergencies to avoid overloading the telephone network;
        2.25 observe the quarantine measures by the authorities; 3.0 unknown; 3.1 avoid the area; 3.2 detour the area;
        3.3 detour the area by a wide margin; 3.4 give priority to travellers evacuating the area;
        3.5 expect travel restrictions in the area; 3.6 expect travel problems in the area; 4.0 unknown; 4.1 switch on radio;
        4.2 be alert to further information; 4.3 monitor the situation carefully; 4.4 listen to regional radio stations;
        4.5 switch on the car radio and listen for further information;
        4.6 get information from the media for example on local radio;
        4.7 pay attention to announcements made by the police and fire brigade;
        4.8 we will inform you when the danger has passed; 5.0 unknown; 5.1 inform your neighbours;
        5.2 provide first aid if necessary but do not put yourself in any danger;
        5.3 help children and other people in need but do not put yourself at risk;
        5.4 take only the essentials with you especially id cards and cash;
        5.5 if you need help leaving your home contact your city using the telephone number provided;
        5.6 close all windows and shutters and keep away from unprotected openings;
        5.7 stay in the building and await instructions; 5.8 avoid going outdoors; 5.9 watch out for flying objects;
        5.10 avoid rooms directly underneath the roof truss;
        5.11 avoid very large rooms such as halls in which the ceiling is not supported by pillars;
        5.12 disconnect sensitive equipment from the mains;
        5.13 avoid all items with metal parts such as umbrellas and bicycles;
        5.14 do not bathe or shower during a thunderstorm; 5.15 do not leave pets or livestock outside;
        5.16 move to higher parts of the building; 5.17 move personal valuables into higher parts of the building;
        5.18 turn off the gas water and electricity supply; 5.19 turn off all gas lines;
        5.20 switch off the electricity and heating in rooms that are at risk;
        5.21 switch off the electricity gas and heating in rooms that are at risk;
        5.22 if the junction box is located in a flooded room do not enter it but instead inform the fire brigade;
        5.23 do not swim in flooded streets nor walk through flooded underpasses;
        5.24 keep drains and shafts clear so that the water can drain away;
        5.25 if possible move into safe rooms in the building on the side facing away from the slope;
        5.26 be aware of additional hazards eg electricity; 5.27 watch out for escaping gas;
        5.28 if possible stay in cool rooms and buildings; 5.29 avoid doing activities and spending prolonged periods outdoors;
        5.30 wear sunglasses with 100 uv protection outdoors; 5.31 drink plenty of water and make sure you eat light food;
        5.32 boil water before drinking it or using it in the kitchen;
        5.33 avoid any skin contact with tap water turn off the water supply to your house;
        5.34 temporarily take in any endangered persons; 5.35 stay away from glass surfaces such as windows and glass doors;
        5.36 leave damaged buildings immediately beware of falling objects; 5.37 do not use any lifts;
        5.38 prepare for a possible power outage check your supplies of water food cash batteries and medicine;
        5.39 use bicycle or motorcycle helmets to protect your head from falling rocks;
        5.40 stay in the building and await further information; 5.41 do not enter smoke filled rooms;
        5.42 do not make a fire outdoors;
        5.43 use permanent fireplaces when barbecuing make sure your fire is completely extinguished before you leave;
        5.44 do not light any fireworks;
        5.45 only light fireworks with the permission of the municipality keep a safe distance from the forest and have water at hand;
        5.46 the fault will be rectified as soon as possible; 5.47 the power supply will be restored as quickly as possible;
        5.48 reduce your power consumption using batteries to a minimum; 5.49 switch off all mains operated devices;
        5.50 reduce your water consumption to a minimum; 5.51 get batteries for torches and radios;
        5.52 check and restock your equipment and supplies of water food medicine cash and batteries;
        5.53 quickly move into interior rooms;
        5.54 immediately move into an underground or interior room with as few exterior walls windows and doors as possible;
        5.55 avoid parts of buildings with glass surfaces; 5.56 lie on the floor away from windows and doors;
        5.57 lie flat on the floor and protect your head with your hands;
        5.58 seek out a cellar or interior room on lower floors; 5.59 pregnant women and children should stay in closed rooms;
        5.60 before entering the building take off your outer clothing and shoes and leave them outside the building;
        5.61 wash your hands first then your face hair nose and ears;
        5.62 if possible always disinfect your hands after contact with possible pathogens;
        5.63 wash your hands regularly and thoroughly; 5.64 keep a safe distance to any conversation partner;
        5.65 avoid physical contact with other people such as kissing and shaking hands;
        5.66 avoid group activities such as team sports
        """);
}
