using CamPlace.Core.Placing;

namespace CamPlace.Reporting.Pages;

/// <summary>The cameras to buy, and what they cost.</summary>
internal static class EquipmentSection
{
    public static Html Of(Placement placement)
    {
        if (placement.Equipment is not { } equipment)
            return Html.None;
        int count = equipment.Items.Sum(item => item.Count);
        return $"""
            <section id="equipment"><h2>Equipment</h2>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Model</th><th>Count</th><th>Price</th><th>Cost</th></tr></thead>
            <tbody>{equipment.Items.Select(Row)}
            <tr><th class="text">Total</th><td><b>{count}</b></td><td></td><td><b>{Amount(equipment.Cost)}</b></td></tr></tbody>
            </table></div>
            <p class="note">The prices are those of the config.
              {(count < placement.Cameras.Count ? "Fixed cameras are bought already, and are not listed." : "")}</p></section>
            """;
    }

    private static Html Row(EquipmentItem item) =>
        $"""
            <tr><th class="text">{item.Model}</th><td>{item.Count}</td>
              <td>{Amount(item.Price)}</td><td>{Amount(item.Cost)}</td></tr>
            """;

    private static string Amount(double? amount) => amount is { } known ? Equipment.AmountText(known) : "unknown";
}
