using System.Reflection;
using System.Runtime.CompilerServices;
using Receiver.Core.Boards;

[assembly: AssemblyVersion(Firmware.Version + ".0")]
[assembly: InternalsVisibleTo("Receiver.Nano.Hal")]
