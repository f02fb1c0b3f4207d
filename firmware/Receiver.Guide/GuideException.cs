namespace Receiver.Guide;

/// <summary>A document cannot be used at all. The message names the document and the cause.</summary>
public sealed class GuideException(string message) : Exception(message);
