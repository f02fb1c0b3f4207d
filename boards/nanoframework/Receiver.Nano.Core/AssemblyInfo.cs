using System.Reflection;
using Receiver.Core.Boards;

[assembly: AssemblyVersion(Firmware.Version + ".0")]
