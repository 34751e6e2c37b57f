using YardController.Hal;
using YardController.Simulator.Tower.Belief;

namespace YardController.Simulator.Tower.Web;

/// <summary>The indicators' outputs, sorted by indicator. Nothing here looks at the cut list.</summary>
internal static class IndicatorJson
{
    public static object Of(HumpView view)
    {
        IndicatorMap map = view.Map.Indicators;
        bool[] Lamps(int first, int count) => [.. Enumerable.Range(first, count).Select(view.Output)];
        int Byte(int first, int place = 0, int bits = 8) => view.Outputs(first + (8 * place), bits);

        return new
        {
            Totz = !map.Has(IndicatorKinds.Totz) ? null : new
            {
                White = Lamps(map.TotzOutput, IndicatorMap.TotzRingLamps),
                Green = Lamps(map.TotzOutput + IndicatorMap.TotzRingLamps, IndicatorMap.TotzGreenLamps),
                Red = view.Output(map.TotzOutput + IndicatorMap.TotzRedLamp),
            },
            Hattemer = !map.Has(IndicatorKinds.Hattemer) ? null : new
            {
                Fields = Lamps(map.FieldOutput, map.Tracks),
                Throws = Lamps(map.ThrowOutput, 2 * map.Points).Chunk(2),
            },
            Drum = !map.Has(IndicatorKinds.Drum) ? null : new { Tens = view.Outputs(map.DrumOutput + 4, 4), Units = view.Outputs(map.DrumOutput, 4) },
            Dial = !map.Has(IndicatorKinds.Dial) ? null : new
            {
                Position = Byte(map.DialOutput, bits: IndicatorMap.DialBell),
                Bell = view.Output(map.DialOutput + IndicatorMap.DialBell),
                Strokes = view.BellStrokes,
            },
            Digits = !map.Has(IndicatorKinds.Digits) ? null : Enumerable.Range(0, IndicatorMap.DigitCount).Select(place => Byte(map.DigitsOutput, place)),
            Call = !map.Has(IndicatorKinds.Call) ? null : new
            {
                Track = Byte(map.CallOutput),
                NextTrack = Byte(map.CallOutput, 1),
                Wagons = Byte(map.CallOutput, 2, bits: 7),
                view.Calls,
            },
            Othegraven = !map.Has(IndicatorKinds.Othegraven) ? null : new
            {
                Track = Byte(map.ProposalOutput),
                Proposed = view.Output(map.OthegravenOutput + IndicatorMap.ProposalLamp),
                Posts = Lamps(map.OthegravenOutput, 2 * IndicatorMap.Posts).Chunk(2).Select(lamps => new { Blue = lamps[0], Stripe = lamps[1] }),
                Stop = view.Output(map.OthegravenOutput + IndicatorMap.StopSign),
                Forward = view.Output(map.OthegravenOutput + IndicatorMap.ForwardSign),
                Rest = view.Output(map.OthegravenOutput + IndicatorMap.RestSign),
            },
        };
    }
}
