using Receiver.Core;

namespace Receiver.Messages.Layouts;

/// <summary>Which management container a message starts with, ISO/TS 18234-7 B.4. The values are PKI's component ids.</summary>
internal enum MessageRole : byte
{
    None,
    Whole,
    Master,
    Part,
}

/// <summary>An application that we decode, with the version that its layout describes.</summary>
internal sealed record Application(int Id, int MajorVersion, int MinorVersion, Layout Message, bool HasParts = false)
{
    public const int MessageId = 0;

    public static readonly Application[] All =
    [
        new(Applications.Pki, 1, 0, PkiLayouts.Message, HasParts: true),
        new(Applications.Tec, 3, 4, TecLayouts.Message),
        new(Applications.Tfp, 1, 1, TfpLayouts.Message),
        new(Applications.Eaw, 1, 1, EawLayouts.Message),
    ];

    public string Name => Applications.Name(Id)!;

    public static Application? Find(int applicationId)
    {
        foreach (Application application in All)
        {
            if (application.Id == Applications.WithoutTestFlag(applicationId))
            {
                return application;
            }
        }

        return null;
    }

    public static Layout ManagementOf(MessageRole role) => role switch
    {
        MessageRole.Master => CommonLayouts.MasterManagement,
        MessageRole.Part => CommonLayouts.PartManagement,
        _ => CommonLayouts.Management,
    };

    public MessageRole RoleOf(int componentId) =>
        componentId >= 1 && componentId <= (int)(HasParts ? MessageRole.Part : MessageRole.Whole)
            ? (MessageRole)componentId
            : MessageRole.None;
}
