using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using NJsonSchema;

namespace CamPlace.Tests.Configs;

public sealed class ConfigSchemaTests
{
    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Repository.File("configs"))
                .Select(Path.GetFileName)
                .Where(name => name.EndsWith(".yaml", StringComparison.Ordinal)),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Schema_accepts_every_example(string name)
    {
        JsonSchema schema = await JsonSchema.FromJsonAsync(Camplace.Run("schema").Out);

        Assert.Empty(schema.Validate(RecordWriter.ToJson(ConfigFile.Read(Repository.File($"configs/{name}")).Config)));
    }

    [Theory]
    [InlineData(
        """{"cameras": {"mount": {"box": {"min": [0, 0, 0], "max": [1, 1, 1]}}}, "scene": {"dynamic": "robot*"}}""",
        true
    )]
    [InlineData("""{"cameras": {"fov_degs": 70}}""", false)]
    [InlineData("""{"cameras": {"sensor": "sonar"}}""", false)]
    [InlineData("""{"solver": {"beta_cycle": [1]}}""", false)]
    [InlineData("""{"region": {"min": [0, 0]}}""", false)]
    [InlineData("""{"scene": {"parts": [{"role": "static"}]}}""", false)]
    public async Task Schema_judges_as_the_reader_does(string json, bool isValid)
    {
        using var folder = new TempFolder();
        JsonSchema schema = await JsonSchema.FromJsonAsync(ConfigSchema.Generate());

        Assert.Equal(isValid, schema.Validate(json).Count == 0);
        Assert.Equal(isValid, Record.Exception(() => ConfigFile.Read(folder.Write("config.json", json))) is null);
    }
}
