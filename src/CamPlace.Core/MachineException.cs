namespace CamPlace.Core;

/// <summary>The machine lacks something. The message says what to install or free.</summary>
public sealed class MachineException(string message, Exception? cause = null) : Exception(message, cause);
