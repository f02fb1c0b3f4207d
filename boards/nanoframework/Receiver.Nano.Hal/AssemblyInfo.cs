using System.Reflection;
using System.Runtime.CompilerServices;
using Receiver.Core.Boards;

[assembly: AssemblyVersion(BasicFirmware.Version + ".0")]
[assembly: InternalsVisibleTo("Receiver.Nano.Shell")]
