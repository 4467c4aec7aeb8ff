// The namespace is the released one. The file lies here because every folder may throw it.
namespace CamPlace.Core.Configuration;

/// <summary>A config value that cannot be used. Whoever read the config adds the file and line of the key.</summary>
/// <param name="key">The path of the key, such as <c>scene.parts[1].file</c>.</param>
/// <param name="problem">The cause and the remedy.</param>
public sealed class ConfigException(string key, string problem) : InputException($"{key}: {problem}")
{
    public string Key => key;
}
