namespace Receiver.IO.Files;

/// <summary>
/// A file that a user brought cannot be used. The message names the file, the cause and, where it can, the cure.
/// </summary>
internal sealed class InputException(string message) : Exception(message);
