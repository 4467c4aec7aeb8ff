namespace CamPlace.Core.Configuration;

/// <summary>A config value that is written either as a number or as a name that stands for one.</summary>
public sealed record NumberOrName
{
    public NumberOrName(double number) => Number = number;

    public NumberOrName(string name) => Name = name;

    public double? Number { get; }

    public string? Name { get; }
}
