using System.Reflection;
using Receiver.Core.Boards;

[assembly: AssemblyVersion(BasicFirmware.Version + ".0")]
