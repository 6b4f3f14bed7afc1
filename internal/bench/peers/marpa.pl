# Builds Marpa's forest (its bocage) through the thin interface. Usage: marpa.pl RULES.json INPUT
use strict;
use warnings;
use JSON::PP;
use Marpa::R2;

sub slurp { local $/; open my $file, '<', shift or die $!; return <$file> }

my $rules   = decode_json(slurp($ARGV[0]));
my $grammar = Marpa::R2::Thin::G->new({ if => 1 });
my (%ids, %offers);
sub id { return $ids{ $_[0] } //= $grammar->symbol_new() }

for my $rule (@{ $rules->{rules} }) {
    my ($lhs, @rhs) = map { id($_) } @$rule;
    $grammar->rule_new($lhs, \@rhs);
}
while (my ($name, $chars) = each %{ $rules->{terminals} }) {
    push @{ $offers{$_} }, id($name) for split //, $chars;
}
$grammar->start_symbol_set(id($rules->{start}));
$grammar->precompute();

my $recogniser = Marpa::R2::Thin::R->new($grammar);
$recogniser->ruby_slippers_set(1);
$recogniser->start_input();
my $text = slurp($ARGV[1]);
for my $at (0 .. length($text) - 1) {
    $recogniser->alternative($_, 1, 1) for @{ $offers{ substr $text, $at, 1 } // [] };
    $recogniser->earleme_complete();
}
Marpa::R2::Thin::B->new($recogniser, length $text);
