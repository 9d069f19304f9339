<property-set><property><id>a</id><formula><negation><possibility><equivalence><deadlock/><implication><true/>
<conjunction><integer-ne><integer-sum><integer-constant>-1</integer-constant><integer-product>
<integer-constant>2</integer-constant><tokens-count><place>idle</place></tokens-count></integer-product></integer-sum>
<integer-difference><tokens-count><place>tool</place></tokens-count><integer-constant>3</integer-constant>
</integer-difference></integer-ne><exclusive-disjunction><false/><true/></exclusive-disjunction></conjunction>
</implication></equivalence></possibility></negation></formula></property></property-set>
