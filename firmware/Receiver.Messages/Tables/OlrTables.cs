namespace Receiver.Messages.Tables;

/// <summary>The code tables of OLR 1.1.</summary>
internal static class OlrTables
{
    // olr001
    public static readonly CodeTable FunctionalRoadClass = new("functional road class", """
        0 frc0; 1 frc1; 2 frc2; 3 frc3; 4 frc4; 5 frc5; 6 frc6; 7 frc7
        """);

    // olr002
    public static readonly CodeTable FormOfWay = new("form of way", """
        0 undefined; 1 motorway; 2 multiple carriageway; 3 single carriageway; 4 roundabout; 5 traffic square; 6 sliproad;
        7 other; 8 bike path; 9 footpath; 10 pedestrian zone
        """);

    // olr003
    public static readonly CodeTable Orientation = new("orientation", """
        0 no orientation or unknown; 1 with line direction; 2 against line direction; 3 both directions
        """);

    // olr004
    public static readonly CodeTable SideOfRoad = new("side of road", """
        0 on road or unknown; 1 right side of the road; 2 left side of the road; 3 both sides of the road
        """);
}
