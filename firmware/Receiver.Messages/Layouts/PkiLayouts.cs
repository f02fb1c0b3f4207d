using Receiver.Messages.Tables;
using static Receiver.Messages.Layouts.CommonLayouts;
using static Receiver.Messages.Layouts.Field;

namespace Receiver.Messages.Layouts;

/// <summary>Parking information, ISO/TS 18234-7 clause 7.</summary>
internal static class PkiLayouts
{
    private static readonly Field Vehicle = Coded("vehicleType", PkiTables.VehicleType).Subject();
    private static readonly Field User = Coded("userType", PkiTables.UserType).Subject();
    private static readonly Field Term = Coded("parkingTerm", PkiTables.TermType);
    private static readonly Field Reservability = Coded("reservability", PkiTables.Reservability);
    private static readonly Field FillState = Coded("fillState", PkiTables.ParkingStatus);
    private static readonly Field Direction = Coded("directionTo", CommonTables.Orientation);
    private static readonly Field Currency = Coded("currencyType", CommonTables.Currency);
    private static readonly Field Location = Child(4, "parkingLocation", LocationLayouts.Container);

    // 7.2.3.1
    private static readonly Field Contacts =
        Child(16, "contact", new(Coded("contactType", PkiTables.ContactType).Subject(), ShortString("contactInfo"))).List();

    private static readonly Layout ParkingInfo = new(
        Selector, ShortString("parkingId"), Texts("parkingName"), Texts("parkingAddress"), Texts("parkingOperator"),
        Child(14, "logo", new(ShortString("mimeType"), ShortString("src"))), Contacts);

    // 7.2.3.2
    private static readonly Layout InformationFor = new(
        Selector, Vehicle, User, Coded("fuelType", PkiTables.FuelType).Subject(), Flag("validity"), Flag("prohibited").Guarded(),
        Term, UInt16("parkingCapacity"));

    private static readonly Layout SizeRestrictions = new(
        Selector, MultiByte("maxLength"), MultiByte("maxHeight"), MultiByte("maxWidth"), MultiByte("maxWeight"));

    private static readonly Layout GateInfo = new(
        Selector, Texts("gateName").Subject(), Coded("gateType", PkiTables.GateType).Subject(), MultiByte("gateWidth"),
        MultiByte("gateHeight"),
        Direction, MultiByte("distanceTo"), Texts("street"), Location);

    // Derived from TISA's schema of PKI 1.1 and from the components around it: our copy of the standard lacks this table.
    private static readonly Layout ParkingSpecification = new(
        Coded("parkingType", PkiTables.ParkingType).Or(0), Selector, Term, UInt16("parkingCapacity"), Reservability,
        Child(10, "informationFor", InformationFor).List(), Child(11, "sizeRestrictions", SizeRestrictions),
        Child(18, "gateInfo", GateInfo).List());

    // 7.2.3.3
    private static readonly Layout ToSite = new(
        Selector, UInt16("spatialDistance"), UInt16("temporalDistance"), Direction,
        Coded("transportationType", PkiTables.TransportType).Subject());

    private static readonly Layout ParkingForEvent = new(
        Selector, Coded("eventType", PkiTables.EventType).Subject(), Texts("eventDescription"),
        Coded("siteType", PkiTables.SiteServed).Subject(),
        Texts("siteName").Subject(), Contacts, Child(23, "toSite", ToSite).List());

    // 7.2.3.4 to 7.2.3.7
    private static readonly Layout OpeningHours = new(
        Coded("openingHoursType", PkiTables.OpeningHoursType).Subject(), Structure("openingHoursInfo", TimeToolkit), Selector,
        Vehicle, User);

    private static readonly Layout PaymentDetails = new(
        Selector, Currency.List(), Coded("method", PkiTables.PaymentMethod).Subject(), ShortString("acceptedBrand").List(),
        LongTexts("benefitInfo"));

    private static readonly Layout PricingPayment = new(
        Coded("feeType", PkiTables.FeeType).Subject(), new Field("amount", FieldKind.Float), Currency,
        Selector, Structure("time", TimeToolkit).Subject(), Vehicle, User, Child(20, "paymentDetails", PaymentDetails).List());

    private static readonly Layout Facilities = new(
        Selector, Coded("availableFeatures", PkiTables.AvailableFeatures).List(),
        Coded("parkingGuidanceType", PkiTables.FacilityType),
        Coded("securityType", PkiTables.SecurityType), Coded("supervisionType", PkiTables.SupervisionType),
        Structure("operationHours", TimeToolkit), User);

    private static readonly Layout AssociatedService = new(
        Coded("serviceType", PkiTables.AssociatedService).Subject(), Selector, Texts("serviceName").Subject(), Texts("operator"));

    private static readonly Layout SiteDescription = new(
        Child(12, "parkingInfo", ParkingInfo), Child(13, "parkingSpecification", ParkingSpecification),
        Child(26, "parkingForEvent", ParkingForEvent).List(), Child(17, "openingHours", OpeningHours).List(),
        Child(19, "pricingPayment", PricingPayment).List(), Child(21, "facilities", Facilities).List(),
        Child(25, "associatedService", AssociatedService).List());

    // 7.2.4; "Aquisition" is the standard's spelling.
    private static readonly Layout CurrentCapacity = new(
        Selector, Time("timestampDataAquisition"), UInt16("availableSpaces"), UInt8("parkingOccupancy").Within(0, 100),
        FillState, new Field("fillStateRate", FieldKind.Int16), Structure("waitingTime", TimeToolkit),
        Coded("tendency", PkiTables.Tendency), Reservability,
        Child(7, "currentCapacityFor", new(Selector, Vehicle, User, UInt16("availableSpaces"), FillState)).List());

    // 7.2.5
    private static readonly Layout ExpectedCapacity = new(
        Structure("time", TimeToolkit).Subject(), Selector, UInt16("expectedSpaces"),
        Coded("expectedStatus", PkiTables.ParkingStatus),
        Child(9, "expectedCapacityFor", new(Selector, UInt16("availableSpaces"), User, Vehicle)).List());

    public static readonly Layout Message = new(
        Location, Child(5, "parkingSiteDescription", SiteDescription), Child(6, "currentCapacity", CurrentCapacity),
        Child(8, "expectedCapacity", ExpectedCapacity).List(),
        Child(24, "advice", new(Coded("adviceText", PkiTables.Advice))).List());
}
