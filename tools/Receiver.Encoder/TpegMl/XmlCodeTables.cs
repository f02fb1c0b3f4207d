using Receiver.Messages.Tables;

namespace Receiver.Encoder;

/// <summary>What the schemas call each code table, and which codes they allow.</summary>
internal static class XmlCodeTables
{
    private static readonly Dictionary<CodeTable, (string Name, int Least, int Greatest)> Tables = new()
    {
        [CommonTables.Language] = ("typ001_LanguageCode", 0, 186),
        [CommonTables.Priority] = ("typ007_Priority", 0, 3),
        [CommonTables.PartType] = ("mmc001_PartType", 1, 2),
        [CommonTables.UpdateMode] = ("mmc002_UpdateMode", 1, 1),
        [OlrTables.FunctionalRoadClass] = ("olr001_FunctionalRoadClass", 0, 7),
        [OlrTables.FormOfWay] = ("olr002_FormOfWay", 0, 10),
        [OlrTables.Orientation] = ("olr003_Orientation", 0, 3),
        [OlrTables.SideOfRoad] = ("olr004_SideOfRoad", 0, 3),
        [TecTables.EffectCode] = ("tec001_EffectCode", 1, 7),
        [TecTables.CauseCode] = ("tec002_CauseCode", 1, 255),
        [TecTables.WarningLevel] = ("tec003_WarningLevel", 1, 4),
        [TecTables.LaneRestriction] = ("tec004_LaneRestriction", 1, 255),
        [TecTables.AdviceCode] = ("tec005_AdviceCode", 1, 255),
        [TecTables.Tendency] = ("tec006_Tendency", 1, 255),
        [TecTables.RestrictionType] = ("tec007_RestrictionType", 1, 255),
        [TecTables.DiversionRoadType] = ("tec008_DiversionRoadType", 1, 255),
        [TecTables.VehicleType] = ("tec009_VehicleType", 1, 255),
        [TecTables.SubCause] = ("tec100_SubCauseType", 0, 255),
        [TecTables.SubAdvice] = ("tec200_SubAdviceType", 0, 255),
        [TfpTables.VehicleClass] = ("tfp001_VehicleClass", 0, 16),
        [TfpTables.VehicleCredentials] = ("tfp002_VehicleCredentials", 0, 3),
        [TfpTables.LevelOfService] = ("tfp003_LevelOfService", 0, 46),
        [TfpTables.SpatialResolution] = ("tfp004_SpatialResolution", 0, 7),
        [TfpTables.LaneRestriction] = ("tfp005_LaneRestriction", 0, 39),
        [TfpTables.CauseCode] = ("tfp006_CauseCode", 0, 68),
        [TfpTables.SectionType] = ("tfp007_SectionType", 0, 2),
        [TfpTables.FlowDataQuality] = ("tfp008_FlowDataQuality", 0, 6),
    };

    // The number of a table of sub-codes is that of the general one plus the main code.
    private static readonly string[] SubTables = """
        tec101_TrafficCongestion tec102_Accident tec103_Roadworks tec104_NarrowLanes tec105_Impassability tec106_SlipperyRoad
        tec108_Fire tec109_HazardousDrivingConditions tec110_ObjectsOnTheRoad tec111_AnimalsOnRoadway tec112_PeopleOnRoadway
        tec113_BrokenDownVehicles tec115_RescueAndRecoveryWorkInProgress tec116_RegulatoryMeasure
        tec117_ExtremeWeatherConditions tec118_VisibilityReduced tec119_Precipitation tec120_RecklessPersons tec123_MajorEvent
        tec124_ServiceNotOperating tec125_ServiceNotUseable tec126_SlowMovingVehicles tec127_DangerousEndOfQueue
        tec128_RiskOfFire tec129_TimeDelay tec130_PoliceCheckpoint tec131_MalfunctioningRoadsideEquipment
        tec202_OvertakingNotAllowed tec203_DrivingNotAllowed tec207_GiveWayToVehiclesFromBehind tec208_FollowDiversion
        tec213_DriveCarefully tec214_DoNotLeaveYourVehicle tec216_UseTollLanes
        """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <param name="table">A table that a layout with a tpegML form uses.</param>
    /// <param name="key">The code, or a <see cref="CodeTable.SubKey"/>.</param>
    public static (string Name, bool IsAllowed) Describe(CodeTable table, int key)
    {
        (string name, int least, int greatest) = Tables[table];
        string subTable = $"{name[..4]}{key >> 8:D2}_";
        return (key > 0xFF ? Array.Find(SubTables, known => known.StartsWith(subTable, StringComparison.Ordinal)) ?? name : name,
            (key & 0xFF) >= least && (key & 0xFF) <= greatest);
    }
}
