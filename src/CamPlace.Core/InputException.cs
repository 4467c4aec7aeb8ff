namespace CamPlace.Core;

/// <summary>Bad input. The message names the place, the cause and the remedy.</summary>
public class InputException(string message, Exception? cause = null) : Exception(message, cause);
