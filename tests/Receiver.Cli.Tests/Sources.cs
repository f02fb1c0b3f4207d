using System.Text;
using System.Text.RegularExpressions;

namespace Receiver.Cli.Tests;

/// <summary>Readable sources for the tests of messages and of the encoder.</summary>
internal static partial class Sources
{
    /// <summary>Every SNI component and every kind of link.</summary>
    public const string WholeSni = """
        { "sid": "1.2.3", "name": "GST1", "tableVersion": 4, "characterEncoding": "ISO 8859-15", "tableEntry": [
          { "SCID": 1, "applicationID": "PKI", "originatorServiceID": "9.8.7", "encryptionIndicator": 0, "safetyFlagIsSet": true,
            "operatingTime": { "startTime": "2026-03-01T08:00:00Z", "stopTime": "2026-03-01T09:00:00Z" } } ] }
        { "name": "CurrentServiceInformation", "serviceName": "€ <b>", "serviceDescription": " x " }
        { "name": "GST2", "tableVersion": 4, "tableEntry": { "SCID": 1, "timeInfo": { "duration": 3600,
          "appStartTime": { "maskedTime": { "hour": 9 }, "dayMask": { "everySunday": true, "everyTuesday": true } } } } }
        { "name": "GST3", "tableVersion": 4, "tableEntry": { "SCID": 1, "contentDescription": "Parking" } }
        { "name": "GST4", "tableVersion": 4, "tableEntry": { "SCID": 1, "geographicCoverage": {
          "pointNorthWest": { "longitude": -1.15, "latitude": 53 }, "pointSouthEast": { "longitude": 14, "latitude": 52 } } } }
        { "name": "GST5", "tableVersion": 4, "tableEntry": { "SCID": 1, "resetTimeStamp": "2026-03-01T08:00:00Z",
          "applicationContent": "0102" } }
        { "name": "GST6", "tableVersion": 4, "tableEntry": { "SCID": 1, "referencedCAISCID": 2 } }
        { "name": "GST7", "tableVersion": 4, "tableEntry": { "SCID": 1, "majorVersionNumber": 1, "minorVersionNumber": 1 } }
        { "name": "GST_ServiceTableAccelerator", "tableVersion": 4 }
        { "name": "ServiceLogo", "graphicType": "PNG", "graphicData": "89504E47" }
        { "name": "LinkageToSameService", "tableVersion": 4, "tableEntry": [
          { "bearerInformation": { "name": "DAB", "extendedCountryCode": 224, "ensembleIdentification": 4284,
            "dabFrequency": [178352, 194064] } },
          { "bearerInformation": { "name": "DARC", "extendedCountryCode": 224, "DARCServiceID": 64, "fmFrequency": 100700 },
            "regionalisationFlag": true },
          { "bearerInformation": { "name": "HDRadio", "hdRadioStationID": 1, "hdFMBearerInfo": { "hdRadioStationID": 2,
            "frequencyKHz": 98500 },
                                   "hdAMBearerInfo": { "hdRadioStationID": 3, "frequencyKHz": 1010 } } },
          { "bearerInformation": { "name": "URL", "uniformResourceLocator": "http://a.example/?a&b" } },
          { "bearerInformation": { "name": "DVB", "dvbFrequency": "AABB" } },
          { "SCID": 1, "serviceID": "1.2.4" } ] }
        { "name": "LinkageToRelatedService", "tableVersion": 4,
          "tableEntry": { "SCID": 1, "carrierSID": "1.2.5", "contentID": 1, "applicationID": 5, "serviceName": "More",
            "serviceDescription": "" } }
        { "name": "SubscriberInformation", "subscriberData": "FF" }
        { "name": "FreeTextInformation", "freeText": "Free" }
        { "name": "HelpInformation", "helpText": "Help" }
        { "name": "SIT1", "currentGST1TableVersion": 4, "tableEntry": { "SCID": 1, "numberOfMessages": 70000 } }
        """;

    /// <summary>The examples in the manual, which every later release must still read.</summary>
    public static string Manual => string.Concat(
        Example().Matches(File.ReadAllText(Repository.PathOf("docs/encoding.md"))).Select(match => match.Groups[1].Value));

    public static byte[] Encode(string source, params string[] options) => Encode(Encoding.UTF8.GetBytes(source), options);

    public static byte[] Encode(byte[] source, params string[] options)
    {
        var call = Call.Tpeg(source, ["encode", .. options]);
        Assert.True(call.ExitCode == 0, call.Error);
        return call.OutputBytes;
    }

    [GeneratedRegex("```jsonc\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
